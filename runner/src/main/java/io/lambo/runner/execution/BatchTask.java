package io.lambo.runner.execution;

import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.Conditions;
import io.lambo.runner.experiment.RunKey;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * The work of one Spark task: solve runs of a batch and stage them.
 *
 * <p>A task starts no run once its time slice is over, and hands the rest back. A crash therefore
 * costs at most one slice of finished work on each core, however slow the runs turn out.
 */
record BatchTask(
    Conditions conditions, Broadcast<Supplies> supplies, Staging staging, Duration slice)
    implements org.apache.spark.api.java.function.Function<List<RunKey>, Receipt> {

  @Override
  public Receipt call(List<RunKey> batch) throws IOException, InterruptedException {
    Catalog catalog = supplies.value().open();
    String id = UUID.randomUUID().toString();
    List<RunRow> errors = new ArrayList<>();
    long began = System.nanoTime();
    int done = 0;
    try (Staging.Part part = staging.open(id);
        Watchdog watchdog = new Watchdog(conditions.timeout())) {
      do {
        TaskContext.get().killTaskIfInterrupted();
        Outcome outcome = FirstUse.run(batch.get(done++), conditions, catalog, watchdog);
        if (outcome.run().isError()) {
          errors.add(outcome.run());
        } else {
          part.add(outcome);
        }
      } while (done < batch.size() && System.nanoTime() - began < slice.toNanos());
    }
    return new Receipt(
        id, done - errors.size(), errors, new ArrayList<>(batch.subList(done, batch.size())));
  }
}
