package io.lambo.runner.execution;

import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.Conditions;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.recording.Outcome;
import io.lambo.runner.recording.Solve;
import java.io.IOException;

/** Makes runs one after another. */
interface RunMaker extends AutoCloseable {
  /** Returns the outcome, be it an error or a timeout. */
  Outcome make(RunKey key) throws IOException, InterruptedException;

  /** Frees what other runs have left in memory. None is in progress. */
  default void makeRoom() {}

  @Override
  void close();

  /** Returns one that works in this JVM. */
  static RunMaker here(Conditions conditions, Catalog catalog) {
    Watchdog watchdog = new Watchdog(conditions.timeout());
    return new RunMaker() {
      @Override
      public Outcome make(RunKey key) throws InterruptedException {
        WarmUp.before(key, catalog);
        return watchdog.run(new Solve(key, conditions, catalog, row -> {}));
      }

      @Override
      public void close() {
        watchdog.close();
      }
    };
  }
}
