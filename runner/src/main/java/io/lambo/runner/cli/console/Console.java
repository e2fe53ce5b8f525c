package io.lambo.runner.cli.console;

import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.report.Report;
import io.lambo.runner.text.Words;
import io.lambo.runner.workflow.Listener;
import io.lambo.runner.workflow.NotesListener;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells the user on standard error how the work goes, and keeps its outcome for the command. */
public final class Console implements Listener {
  private final PrintWriter err;
  private @Nullable Report report;
  private List<RunRow> errors = List.of();

  /** Creates a console that writes to {@code err}, the command's standard error. */
  public Console(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void note(String line) {
    err.println(Words.printable(line));
  }

  @Override
  public Counter solving(int total, int done) {
    return new Progress(total, done, err);
  }

  @Override
  public void finished(Report current, List<RunRow> failed) {
    report = current;
    errors = failed;
  }

  /** Returns the report of the work that finished last. */
  public Report report() {
    return Objects.requireNonNull(report, "no work has finished");
  }

  /**
   * Lists the runs that ended in error in the work that finished last, and returns the exit code.
   */
  public int reportErrors() {
    if (errors.isEmpty()) {
      return 0;
    }
    err.println(
        "lambo: "
            + Words.count(errors.size(), "run")
            + " ended in error, and the same command will try again:");
    NotesListener.listErrors(errors).forEach(err::println);
    return Failures.SOME_RUNS;
  }
}
