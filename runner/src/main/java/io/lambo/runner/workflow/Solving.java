package io.lambo.runner.workflow;

import io.lambo.runner.execution.GridJob;
import io.lambo.runner.execution.Parallel;
import io.lambo.runner.execution.Receipt;
import io.lambo.runner.experiment.Experiment;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.store.Plan;
import io.lambo.runner.store.ResultsWriter;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.spark.api.java.JavaSparkContext;

/** Makes the runs that a plan leaves, with the care that earlier deaths of a JVM call for. */
final class Solving {
  private static final int SUSPECTS_LISTED = 16;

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
    if (local && !apart) {
      apart = hasDied(plan, writer);
    }
    GridJob job = new GridJob(spark, experiment, writer.staging(spark), listener::note);
    try (LastWords words = local ? new LastWords(writer.solvingFile(), listener::note) : null;
        Listener.Counter counter =
            listener.solving(plan.total(), plan.total() - plan.left().size())) {
      try {
        job.run(
            words == null
                ? new GridJob.Work(plan.left(), plan.fatal(), false, null)
                : new GridJob.Work(plan.left(), Set.of(), apart, words.journal()),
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

  /** Whether a run may have killed an earlier command. If so it names the suspects. */
  private boolean hasDied(Plan plan, ResultsWriter writer) throws IOException {
    Optional<List<String>> suspects = LastWords.left(writer.solvingFile());
    if (suspects.isPresent()) {
      listener.note(
          "The last command here died while making runs"
              + (suspects.get().isEmpty() ? "." : ". These were in progress:"));
      suspects.get().stream().limit(SUSPECTS_LISTED).forEach(run -> listener.note("  " + run));
      if (suspects.get().size() > SUSPECTS_LISTED) {
        listener.note("  and " + (suspects.get().size() - SUSPECTS_LISTED) + " more");
      }
    } else if (plan.fatal().isEmpty()) {
      return false;
    } else {
      listener.note("A JVM was killed before, by " + RunKey.describe(plan.fatal()) + ".");
    }
    listener.note(
        "Runs are now made in child JVMs, so that any that kills one is stored as an error.");
    return true;
  }
}
