package io.lambo.runner.workflow;

import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.report.Report;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The listener in a user's own program. It prints notes and errors, and leaves progress to Spark.
 */
public final class NotesListener implements Listener {
  private static final int ERRORS_LISTED = 10;

  /** Returns a line for each of the first few runs that ended in error. */
  public static List<String> listErrors(List<RunRow> errors) {
    List<String> lines = new ArrayList<>();
    errors.stream()
        .limit(ERRORS_LISTED)
        .forEach(run -> lines.add(Words.printable("  " + run.key() + ": " + run.message())));
    if (errors.size() > ERRORS_LISTED) {
      lines.add(
          "  and "
              + (errors.size() - ERRORS_LISTED)
              + " more: SELECT * FROM runs WHERE status = 'error'");
    }
    return lines;
  }

  /**
   * Returns the lines of {@link #listErrors} under a heading, or nothing if there are no errors.
   */
  public static List<String> describeErrors(List<RunRow> errors) {
    String heading =
        Words.count(errors.size(), "run") + " ended in error, and will be tried again next time:";
    return errors.isEmpty()
        ? List.of()
        : Stream.concat(Stream.of(heading), listErrors(errors).stream()).toList();
  }

  @Override
  public void note(String line) {
    System.err.println("lambo: " + Words.printable(line));
  }

  @Override
  public Counter solving(int total, int done) {
    return runs -> {};
  }

  @Override
  public void finished(Report report, List<RunRow> errors) {
    if (!errors.isEmpty()) {
      System.err.println("lambo: " + String.join("\n", describeErrors(errors)));
    }
  }
}
