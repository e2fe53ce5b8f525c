package io.lambo.runner.recording;

import io.lambo.runner.errors.Causes;
import io.lambo.runner.solvers.scripts.process.ScriptFailure;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Fits what a solver says or throws into the columns message and traceback. */
final class Messages {
  private static final int LONGEST = 1000;

  /** A stack overflow has a thousand frames, and the first ones show its loop. */
  private static final int MOST_LINES = 200;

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

  /** Returns a script's traceback, or Java's without the frames that started the run. */
  static @Nullable String traceback(Throwable thrown) {
    if (Causes.root(thrown) instanceof ScriptFailure) {
      String text = ScriptFailure.tracebackOf(thrown);
      return text.isEmpty() ? null : text;
    }
    StringWriter text = new StringWriter();
    thrown.printStackTrace(new PrintWriter(text));
    return text.toString()
        .lines()
        .filter(line -> !line.contains("java.util.concurrent.") && !line.contains("Thread.run"))
        .limit(MOST_LINES)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  static String oneLine(@Nullable String text) {
    String line = CONTROL.matcher(String.valueOf(text)).replaceAll(" ");
    return line.substring(0, Math.min(line.length(), LONGEST));
  }
}
