package io.lambo.runner.workflow;

import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.report.Report;
import java.util.List;
import java.util.Map;

/** Receives a workflow's notes, progress and result. */
public interface Listener {
  /** Counts finished runs. */
  interface Counter extends AutoCloseable {
    /** Counts further finished runs. Any thread may call this. */
    void add(int runs);

    @Override
    default void close() {}
  }

  /** Receives one line of text for the user. */
  void note(String line);

  /** Whether the user has asked to stop. The runs that have finished are then kept. */
  default boolean isCancelled() {
    return false;
  }

  /**
   * Returns the start values that the calling program computes itself, for any of the named
   * problems.
   */
  default Map<String, Double> startValues(List<String> problems) {
    return Map.of();
  }

  /**
   * Called when solving begins. Returns the counter for the runs that finish from now on.
   *
   * @param total the number of runs in the grid
   * @param done how many of the runs were already stored
   */
  Counter solving(int total, int done);

  /**
   * Called when the work is finished and the report is up to date.
   *
   * @param errors the requested runs that ended in error
   */
  void finished(Report report, List<RunRow> errors);
}
