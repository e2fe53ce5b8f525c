package io.lambo.runner.recording;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.recording.rows.Outcome;
import java.io.IOException;
import java.util.function.BooleanSupplier;

/** Makes runs one after another. */
public interface RunMaker extends AutoCloseable {
  /** Returns the outcome, be it an error or a timeout. */
  Outcome make(RunKey key) throws IOException, InterruptedException;

  /** Frees what other runs have left in memory. None is in progress. */
  default void freeMemory() {}

  @Override
  void close();

  /** Returns a maker that works in this JVM, and gives up its run once the job is cancelled. */
  static RunMaker here(Conditions conditions, Catalog catalog, BooleanSupplier cancelled) {
    Watchdog watchdog = new Watchdog(conditions.timeout(), cancelled);
    return new RunMaker() {
      @Override
      public Outcome make(RunKey key) throws InterruptedException {
        WarmUp.before(key, catalog);
        return watchdog.run(new RecordedRun(key, conditions, catalog, row -> {}));
      }

      @Override
      public void close() {
        watchdog.close();
      }
    };
  }
}
