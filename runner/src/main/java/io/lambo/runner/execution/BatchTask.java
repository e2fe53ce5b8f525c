package io.lambo.runner.execution;

import io.lambo.runner.experiment.Conditions;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.recording.Outcome;
import io.lambo.runner.recording.RunRow;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.apache.logging.log4j.LogManager;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * The work of one Spark task: solve runs of a batch and stage them.
 *
 * <p>A task starts no run once its time slice is over, and hands the rest back. A crash therefore
 * costs at most one slice of finished work on each core, however slow the runs turn out.
 *
 * <p>It answers a failure rather than throw it. When Spark tries it again, an executor has
 * therefore died, and it says so rather than risk another.
 *
 * @param attempts how many attempts can be under way with none lost: two with speculation, and else
 *     one
 */
record BatchTask(
    Conditions conditions,
    Broadcast<Supplies> supplies,
    Staging staging,
    Duration slice,
    int attempts)
    implements org.apache.spark.api.java.function.Function<Batch, Reply> {

  /** The runs in one JVM share this, and one that is to be alone takes it whole. */
  private static final ReentrantReadWriteLock JVM = new ReentrantReadWriteLock(true);

  private static final long SIGNAL_MILLIS = 1_000;

  @Override
  public Reply call(Batch batch) throws InterruptedException {
    if (TaskContext.get().attemptNumber() >= attempts) {
      return new Reply.Lost();
    }
    Reply reply;
    try {
      reply = new Reply.Done(batch.care() == Batch.Care.ALONE ? solveAlone(batch) : solve(batch));
    } catch (IOException | RuntimeException | Error e) {
      TaskContext.get().killTaskIfInterrupted();
      if (e instanceof OutOfMemoryError outOfMemory) {
        throw outOfMemory;
      }
      LogManager.getLogger(BatchTask.class).warn("A task failed", e);
      reply = new Reply.Failed(new IOException(Causes.line(e)));
    }
    stopIfExiting();
    return reply;
  }

  /**
   * Runs and files fail for no fault of their own in a JVM that is shutting down. A task then
   * neither replies nor makes way for another run, which would be blamed.
   */
  private static void stopIfExiting() throws InterruptedException {
    while (Causes.isExiting()) {
      Thread.sleep(SIGNAL_MILLIS);
    }
  }

  private Receipt solveAlone(Batch batch) throws IOException, InterruptedException {
    JVM.writeLock().lockInterruptibly();
    try {
      return solve(batch);
    } finally {
      try {
        stopIfExiting();
        // Whatever kills the executor from now on, it is not this run.
        staging.mark(batch.id(), "");
      } finally {
        JVM.writeLock().unlock();
      }
    }
  }

  private Receipt solve(Batch batch) throws IOException, InterruptedException {
    String id = UUID.randomUUID().toString();
    List<RunKey> runs = batch.runs();
    List<RunRow> errors = new ArrayList<>();
    long began = System.nanoTime();
    int done = 0;
    try (RunMaker maker = supplies.value().maker(conditions);
        Staging.Part part = staging.open(id)) {
      do {
        TaskContext.get().killTaskIfInterrupted();
        Outcome outcome = make(batch, done, maker, JVM.readLock());
        if (outcome.run().ranOutOfMemory() && !JVM.isWriteLockedByCurrentThread()) {
          // Another run may have taken the memory.
          outcome = make(batch, done, maker, JVM.writeLock());
        }
        if (outcome.run().isError()) {
          errors.add(outcome.run());
        }
        part.add(outcome);
      } while (++done < runs.size() && System.nanoTime() - began < slice.toNanos());
      return new Receipt(
          id,
          part.files(),
          done - errors.size(),
          errors,
          new ArrayList<>(runs.subList(done, runs.size())));
    }
  }

  private Outcome make(Batch batch, int index, RunMaker maker, Lock turn)
      throws IOException, InterruptedException {
    turn.lockInterruptibly();
    try {
      stopIfExiting();
      if (batch.care() != Batch.Care.USUAL) {
        boolean alone = batch.care() == Batch.Care.ALONE && !Watchdog.hasStrays();
        staging.mark(batch.id(), new Mark(index, alone, SparkEnv.get().executorId()).text());
      }
      if (JVM.isWriteLockedByCurrentThread()) {
        maker.makeRoom();
      }
      Outcome outcome = maker.make(batch.runs().get(index));
      if (outcome.run().ranOutOfMemory() && !SparkEnv.get().executorId().equals("driver")) {
        // On YARN the JVM has now sent itself a signal, which takes a moment to arrive.
        Thread.sleep(SIGNAL_MILLIS);
      }
      stopIfExiting();
      return outcome;
    } finally {
      turn.unlock();
    }
  }
}
