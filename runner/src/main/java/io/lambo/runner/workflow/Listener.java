package io.lambo.runner.workflow;

import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.report.Report;
import java.util.List;
import java.util.Map;

/** Hears how a workflow goes. */
public interface Listener {
  /** Counts finished runs. */
  interface Counter extends AutoCloseable {
    /** Takes more of them, from any thread. */
    void add(int runs);

    @Override
    default void close() {}
  }

  /** Takes one line for the user. */
  void note(String line);

  /** Whether the user has asked to stop. The runs that have finished are then kept. */
  default boolean isCancelled() {
    return false;
  }

  /** Returns the values at the start that the caller itself finds, for any of some problems. */
  default Map<String, Double> startValues(List<String> problems) {
    return Map.of();
  }

  /** Hears that solving begins, with some of the runs done before. */
  Counter solving(int total, int done);

  /**
   * Hears that a report is up to date, and which of the runs that were asked for ended in error.
   */
  void finished(Report report, List<RunRow> errors);
}
