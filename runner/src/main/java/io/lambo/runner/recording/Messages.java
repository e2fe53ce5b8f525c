package io.lambo.runner.recording;

import io.lambo.runner.scripts.ScriptFailure;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fits what a solver says or throws into the column message. */
final class Messages {
  private static final int LONGEST = 1000;
  private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}+");

  private Messages() {}

  /** Returns an error, with the place in a plug-in or in lambo that threw. */
  static String of(Throwable thrown) {
    if (thrown instanceof ScriptFailure) {
      return oneLine(thrown.getMessage());
    }
    return oneLine(thrown.toString())
        + Arrays.stream(thrown.getStackTrace())
            .filter(frame -> !frame.getClassName().matches("(java|jdk|io\\.lambo\\.solver)\\..*"))
            .findFirst()
            .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
  }

  static String oneLine(@Nullable String text) {
    String line = CONTROL.matcher(String.valueOf(text)).replaceAll(" ");
    return line.substring(0, Math.min(line.length(), LONGEST));
  }
}
