package io.lambo.runner.workflow;

import io.lambo.runner.execution.GridJob;
import io.lambo.runner.execution.batch.TaskOutput;
import io.lambo.runner.execution.recovery.CrashMarker;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.system.threads.Threads;
import io.lambo.runner.workflow.planning.Plan;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Makes the runs that a plan still needs. In local mode it uses child JVMs if a run may have killed
 * a JVM before.
 */
final class GridRunner {
  private static final int SUSPECTS_LISTED = 16;

  private final Session session;
  private final Listener listener;

  /**
   * Whether runs are made in child JVMs. Once set, it stays set for later changes under --watch.
   */
  private boolean inChildJvms;

  GridRunner(Session session, Listener listener) {
    this.session = session;
    this.listener = listener;
  }

  /**
   * Makes the runs, and hands each task's output to {@code committer}, which many threads call at
   * once.
   */
  void run(
      Plan plan,
      StoreWriter writer,
      Threads.IoConsumer<TaskOutput> committer,
      BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    JavaSparkContext spark = session.context();
    boolean local = spark.isLocal();
    if (local && !inChildJvms) {
      inChildJvms = hasDied(plan, writer);
    }
    GridJob job = new GridJob(spark, plan.request(), writer.staging(spark), listener::note);
    try (CrashMarker marker =
            local
                ? new CrashMarker(writer.solvingFile(), listener::note, session.ownsJvm())
                : null;
        Listener.Counter counter =
            listener.solving(plan.total(), plan.total() - plan.left().size())) {
      try {
        job.run(
            marker == null
                ? new GridJob.Work(plan.left(), plan.fatal(), false, null)
                : new GridJob.Work(plan.left(), Set.of(), inChildJvms, marker.journal()),
            output -> {
              committer.accept(output);
              counter.add(output.written() + output.errors().size());
            },
            cancelled);
      } catch (IOException | RuntimeException | Error e) {
        if (marker != null) {
          marker.failed(e);
        }
        throw e;
      }
    }
  }

  /**
   * Whether a run may have killed the JVM of an earlier command. If so, it tells the user which
   * runs are suspected.
   */
  private boolean hasDied(Plan plan, StoreWriter writer) throws IOException {
    Optional<List<String>> suspects = CrashMarker.left(writer.solvingFile());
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
