package io.lambo.runner.execution;

import io.lambo.runner.errors.Causes;
import io.lambo.runner.execution.batch.Batch;
import io.lambo.runner.execution.batch.JavaSerialization;
import io.lambo.runner.execution.batch.Staging;
import io.lambo.runner.execution.batch.TaskOutput;
import io.lambo.runner.execution.batch.TaskResult;
import io.lambo.runner.execution.recovery.ProgressMark;
import io.lambo.runner.execution.recovery.ShutdownNote;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.RunMaker;
import io.lambo.runner.recording.Watchdog;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.Observations;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;
import org.apache.logging.log4j.LogManager;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;

/**
 * The work of one Spark task: solve runs of a batch and stage them.
 *
 * <p>A task starts no run once its time slice is over, and hands the rest back. A crash therefore
 * costs at most one slice of finished work on each core, however slow the runs turn out. If the job
 * is cancelled, a task gives up its run and hands in those that it has finished. On an executor
 * that is being decommissioned it starts no new run.
 *
 * <p>A task returns its failures and does not throw them. A second attempt by Spark therefore means
 * that an executor was lost. That attempt only reports the loss, so that it kills no other
 * executor, and the driver finds out why.
 *
 * @param attempts how many attempts can be under way with none lost: two with speculation, and else
 *     one
 */
record BatchTask(
    Conditions conditions,
    boolean scoresSeenValues,
    JobContext context,
    Staging staging,
    Duration slice,
    int attempts)
    implements org.apache.spark.api.java.function.Function<byte[], byte[]> {

  /** Each run holds the read lock, and a run that must be alone in its JVM holds the write lock. */
  private static final ReentrantReadWriteLock JVM = new ReentrantReadWriteLock(true);

  private static final long EXIT_POLL_MILLIS = 1_000;

  @Override
  public byte[] call(byte[] batch) throws InterruptedException {
    return JavaSerialization.toBytes(run(JavaSerialization.fromBytes(batch, Batch.class)));
  }

  private TaskResult run(Batch batch) throws InterruptedException {
    if (TaskContext.get().attemptNumber() >= attempts) {
      return new TaskResult.Lost(TaskContext.get().taskAttemptId());
    }
    stopIfExiting();
    ShutdownNote note = isOnExecutor() ? new ShutdownNote(staging, attemptName(batch)) : null;
    try (note) {
      TaskResult result = attempt(batch);
      stopIfExiting();
      return result;
    }
  }

  private TaskResult attempt(Batch batch) throws InterruptedException {
    try {
      return new TaskResult.Done(
          batch.precaution() == Batch.Precaution.ALONE ? solveAlone(batch) : solve(batch));
    } catch (IOException | RuntimeException | Error e) {
      TaskContext.get().killTaskIfInterrupted();
      if (e instanceof OutOfMemoryError outOfMemory) {
        throw outOfMemory;
      }
      LogManager.getLogger(BatchTask.class).warn("A task failed", e);
      return new TaskResult.Failed(new IOException(Causes.line(e)));
    }
  }

  private static boolean isOnExecutor() {
    return !SparkEnv.get().executorId().equals("driver");
  }

  private static String attemptName(Batch batch) {
    return batch.attemptName(TaskContext.get().attemptNumber());
  }

  /**
   * Blocks for ever if this JVM is shutting down, when runs and files fail through no fault of
   * their own. The task must then neither reply nor make way for another run, which would be
   * blamed.
   */
  private static void stopIfExiting() throws InterruptedException {
    while (Causes.isExiting()) {
      Thread.sleep(EXIT_POLL_MILLIS);
    }
  }

  private TaskOutput solveAlone(Batch batch) throws IOException, InterruptedException {
    JVM.writeLock().lockInterruptibly();
    try {
      return solve(batch);
    } finally {
      try {
        stopIfExiting();
        // Clear the mark, so that this run is not blamed if the executor dies later.
        staging.mark(attemptName(batch), "");
      } finally {
        JVM.writeLock().unlock();
      }
    }
  }

  private TaskOutput solve(Batch batch) throws IOException, InterruptedException {
    String id = UUID.randomUUID().toString();
    List<RunKey> runs = batch.runs();
    List<RunRow> errors = new ArrayList<>();
    Observations observed = new Observations();
    long began = System.nanoTime();
    int done = 0;
    BooleanSupplier cancelled = context.cancellation(staging);
    try (Staging.Part part = staging.open(id);
        RunMaker maker = context.maker(conditions, staging, cancelled)) {
      while (done < runs.size()
          && (done == 0 || System.nanoTime() - began < slice.toNanos())
          && !cancelled.getAsBoolean()) {
        TaskContext.get().killTaskIfInterrupted();
        Outcome outcome;
        try {
          outcome = make(batch, done, maker, JVM.readLock());
          if (outcome.run().ranOutOfMemory() && !JVM.isWriteLockedByCurrentThread()) {
            // Another run may have taken the memory.
            outcome = make(batch, done, maker, JVM.writeLock());
          }
        } catch (CancellationException e) {
          break;
        }
        Observations own = Observations.of(outcome);
        if (!observed.conflicts(own).isEmpty()) {
          // An input has just changed, and a part holds only one version of each solver and
          // problem.
          break;
        }
        observed.addAll(own);
        if (outcome.run().isError()) {
          errors.add(outcome.run());
        }
        part.add(outcome);
        done++;
      }
      return new TaskOutput(
          id,
          part.files(),
          done - errors.size(),
          errors,
          new ArrayList<>(runs.subList(done, runs.size())),
          observed);
    }
  }

  private Outcome make(Batch batch, int index, RunMaker maker, Lock turn)
      throws IOException, InterruptedException {
    turn.lockInterruptibly();
    try {
      stopIfExiting();
      if (isOnExecutor() && Decommissioning.hasBegun()) {
        throw new CancellationException();
      }
      if (batch.precaution() != Batch.Precaution.NONE) {
        boolean alone =
            batch.precaution() == Batch.Precaution.ALONE && !Watchdog.hasAbandonedRuns();
        staging.mark(attemptName(batch), new ProgressMark(index, alone).text());
      }
      if (JVM.isWriteLockedByCurrentThread()) {
        maker.freeMemory();
      }
      Outcome outcome = maker.make(batch.runs().get(index));
      if (outcome.run().ranOutOfMemory() && isOnExecutor()) {
        ShutdownNote.afterOutOfMemory();
      }
      stopIfExiting();
      return scoresSeenValues ? outcome : outcome.needingTrueValues();
    } finally {
      turn.unlock();
    }
  }
}
