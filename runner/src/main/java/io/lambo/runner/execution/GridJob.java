package io.lambo.runner.execution;

import io.lambo.runner.experiment.Experiment;
import io.lambo.runner.experiment.RunKey;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * Fans runs out as Spark tasks, and hands over each task's receipt as soon as it comes. Spark
 * delivers one result for each task however often it was retried or speculated, so no run is
 * committed twice.
 */
public final class GridJob {
  private static final long POLL_MILLIS = 20;

  private final JavaSparkContext spark;
  private final Experiment experiment;
  private final Staging staging;
  private final Duration slice;
  private final String group = UUID.randomUUID().toString();

  /** What the driver does with a receipt. */
  @FunctionalInterface
  public interface Committer {
    /** Makes the receipt's runs part of the results. */
    void commit(Receipt receipt) throws IOException;
  }

  /** Prepares a job whose tasks stop starting runs after {@code slice}. */
  public GridJob(JavaSparkContext spark, Experiment experiment, Staging staging, Duration slice) {
    this.spark = spark;
    this.experiment = experiment;
    this.staging = staging;
    this.slice = slice;
  }

  /**
   * Makes all the runs. What a task hands back is halved and submitted again while the others still
   * run, so one long run idles no core. If a job fails, every task that finished has been
   * committed.
   *
   * @throws CancellationException once {@code cancelled} says so
   */
  public void run(List<RunKey> runs, Committer committer, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    try (Supplies supplies = Supplies.of(experiment.catalog(), runs)) {
      run(
          new BatchTask(experiment.conditions(), spark.broadcast(supplies), staging, slice),
          runs,
          committer,
          cancelled);
    } finally {
      if (!spark.sc().isStopped()) {
        spark.cancelJobGroup(group);
      }
    }
  }

  private void run(
      BatchTask task, List<RunKey> runs, Committer committer, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    BlockingQueue<Receipt> arrived = new LinkedBlockingQueue<>();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    List<List<RunKey>> waiting =
        Batches.deal(runs, Batches.count(runs.size(), spark.defaultParallelism()));
    int outstanding = 0;
    while (outstanding > 0 || !waiting.isEmpty()) {
      if (!waiting.isEmpty() && arrived.isEmpty() && outstanding <= spark.defaultParallelism()) {
        submit(task, waiting, arrived, failure);
        outstanding += waiting.size();
        waiting = new ArrayList<>();
      }
      if (cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
      Throwable failed = failure.get();
      Receipt receipt = arrived.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      if (receipt != null) {
        committer.commit(receipt);
        outstanding--;
        waiting.addAll(Batches.deal(receipt.unstarted(), Math.min(2, receipt.unstarted().size())));
      } else if (failed != null) {
        throw new IOException("a Spark task failed", failed);
      }
    }
  }

  private void submit(
      BatchTask task,
      List<List<RunKey>> batches,
      BlockingQueue<Receipt> arrived,
      AtomicReference<@Nullable Throwable> failure) {
    JavaRDD<Receipt> receipts = spark.parallelize(batches, batches.size()).map(task);
    Thread job =
        new Thread(
            () -> {
              spark.setJobGroup(group, "lambo", true);
              spark
                  .sc()
                  .runJob(receipts.rdd(), new Only(), new Enqueue(arrived), receipts.classTag());
            },
            "lambo-job");
    job.setUncaughtExceptionHandler((thread, thrown) -> failure.compareAndSet(null, thrown));
    job.setDaemon(true);
    job.start();
  }

  /** Takes a partition's one receipt. */
  private static final class Only
      extends AbstractFunction1<scala.collection.Iterator<Receipt>, Receipt>
      implements Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public Receipt apply(scala.collection.Iterator<Receipt> partition) {
      return partition.next();
    }
  }

  /** Runs on the scheduler's thread, which must not wait for a file system. */
  private static final class Enqueue extends AbstractFunction2<Object, Receipt, BoxedUnit> {
    private final BlockingQueue<Receipt> queue;

    Enqueue(BlockingQueue<Receipt> queue) {
      this.queue = queue;
    }

    @Override
    public BoxedUnit apply(Object partition, Receipt receipt) {
      queue.add(receipt);
      return BoxedUnit.UNIT;
    }
  }
}
