package io.lambo.runner.workflow;

import io.lambo.runner.experiment.Grid;
import io.lambo.runner.store.Plan;

/** Hears how the work goes. */
public interface Listener {
  /** Counts finished runs. */
  interface Counter extends AutoCloseable {
    /** Takes more of them, from any thread. */
    void add(int runs);

    @Override
    void close();
  }

  /** Takes one line. */
  void note(String line);

  /** Hears what a request will change. */
  void planned(Grid grid, Plan plan);

  /** Hears that solving begins, with some of the runs done before. */
  Counter solving(int total, int done);
}
