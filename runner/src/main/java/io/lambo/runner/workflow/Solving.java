package io.lambo.runner.workflow;

import io.lambo.runner.execution.GridJob;
import io.lambo.runner.execution.Parallel;
import io.lambo.runner.execution.Receipt;
import io.lambo.runner.experiment.Experiment;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.store.Plan;
import io.lambo.runner.store.ResultsWriter;
import java.io.IOException;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.spark.api.java.JavaSparkContext;

/** Makes the runs that a plan leaves, with the care that earlier deaths of a JVM call for. */
final class Solving {
  private final Engine engine;
  private final Listener listener;

  /** It stays on for later changes under --watch. */
  private boolean apart;

  Solving(Engine engine, Listener listener) {
    this.engine = engine;
    this.listener = listener;
  }

  /** Hands each task's receipt to the committer, which many threads call at once. */
  void run(
      Experiment experiment,
      Plan plan,
      ResultsWriter writer,
      Parallel.Action<Receipt> committer,
      BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    JavaSparkContext spark = engine.context();
    boolean local = spark.isLocal();
    if (local && !apart && (writer.diedSolving() || !plan.fatal().isEmpty())) {
      apart = true;
      listener.note(
          (plan.fatal().isEmpty()
                  ? "The last command here died while making runs"
                  : "The JVM was killed before, by " + RunKey.describe(plan.fatal()))
              + ". Runs are now made in child JVMs, so that any that kills one is named and"
              + " passed.");
    }
    GridJob job = new GridJob(spark, experiment, writer.staging(spark), listener::note);
    GridJob.Work work = new GridJob.Work(plan.left(), local ? Set.of() : plan.fatal(), apart);
    try (LastWords words = local ? new LastWords(writer, listener::note) : null;
        Listener.Counter counter =
            listener.solving(plan.total(), plan.total() - plan.left().size())) {
      try {
        job.run(
            work,
            receipt -> {
              committer.apply(receipt);
              counter.add(receipt.written() + receipt.errors().size());
            },
            cancelled);
      } catch (IOException | RuntimeException | Error e) {
        if (words != null) {
          words.failed(e);
        }
        throw e;
      }
    }
  }
}
