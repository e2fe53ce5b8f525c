package io.lambo.runner.solvers.scripts.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Passes what a script prints on to standard error, up to a limit for each run, and keeps its end.
 */
final class ScriptOutput implements Runnable {
  private static final int PASSED = 1 << 16;
  private static final int KEPT = 1 << 13;

  /** Matches a script's file and line in the traceback that Python prints when it crashes. */
  private static final Pattern PLACE = Pattern.compile("File \".*/files/([^\"]+)\", line (\\d+)");

  private final InputStream in;
  private final StringBuilder end = new StringBuilder();
  private final long limit;
  private long passed;

  /**
   * Relays a script's output, without a limit if {@code interactive}, as for a user at a debugger.
   */
  ScriptOutput(InputStream in, boolean interactive) {
    limit = interactive ? Long.MAX_VALUE : PASSED;
    this.in = in;
  }

  @Override
  public void run() {
    char[] chunk = new char[KEPT];
    try (Reader reader = new InputStreamReader(in, UTF_8)) {
      for (int count = reader.read(chunk); count >= 0; count = reader.read(chunk)) {
        // NUL characters are the heartbeat of guard.sh, and not output.
        add(new String(chunk, 0, count).replace("\0", ""));
      }
    } catch (IOException e) {
      add(e + "\n");
    }
  }

  synchronized void beginRun() {
    passed = 0;
    end.setLength(0);
  }

  /** Returns the place of a crash or the last printed line, as a phrase to append to a message. */
  synchronized String lastWords() {
    Matcher place = PLACE.matcher(end);
    if (place.find()) {
      return " at " + place.group(1) + ":" + place.group(2);
    }
    return end.toString()
        .lines()
        .filter(line -> !line.isBlank())
        .reduce((first, second) -> second)
        .map(line -> "; it last printed: " + line.strip())
        .orElse("");
  }

  private synchronized void add(String text) {
    if (passed < limit && !text.isEmpty()) {
      System.err.print(
          passed + text.length() < limit
              ? text
              : text + "\n(The rest of this run's output is dropped.)\n");
      System.err.flush();
    }
    passed += text.length();
    end.append(text).delete(0, Math.max(0, end.length() - KEPT));
  }
}
