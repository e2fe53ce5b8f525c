package io.lambo.runner.execution;

import io.lambo.runner.execution.batch.Batch;
import io.lambo.runner.execution.batch.JavaSerialization;
import io.lambo.runner.execution.batch.TaskResult;
import io.lambo.runner.execution.recovery.LostAttempt;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.system.threads.Threads;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * Submits batches as Spark tasks, and hands over one result for each as soon as it comes. Closing
 * cancels the rest.
 */
final class SparkTasks implements AutoCloseable {
  private static final long POLL_MILLIS = 20;

  /** Spark drops events when its listeners fall far behind, so the wait for one must end. */
  private static final Duration EVENT_PATIENCE = Duration.ofMinutes(1);

  private final JavaSparkContext spark;
  private final BatchTask task;
  private final String group = UUID.randomUUID().toString();
  private final BlockingQueue<Answer> arrived = new LinkedBlockingQueue<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final LostAttempts listener = new LostAttempts();
  private final List<Unheard> unheard = new ArrayList<>();
  private int outstanding;

  /**
   * A batch, and what became of it.
   *
   * @param losses what Spark said of its lost attempts, if the result is that it was lost
   */
  record Answer(Batch batch, TaskResult result, List<LostAttempt> losses) {}

  /** A lost batch that waits for Spark's events. */
  private record Unheard(Batch batch, TaskResult.Lost result, long sinceNanos) {}

  SparkTasks(JavaSparkContext spark, BatchTask task) {
    this.spark = spark;
    this.task = task;
    spark.sc().addSparkListener(listener);
  }

  /** Returns how many submitted batches have a result that {@link #poll} has yet to return. */
  int outstanding() {
    return outstanding;
  }

  /** Starts one Spark job, with a task for each batch. */
  void submit(List<Batch> batches) {
    outstanding += batches.size();
    List<byte[]> serialised = batches.stream().map(JavaSerialization::toBytes).toList();
    JavaRDD<byte[]> results = spark.parallelize(serialised, batches.size()).map(task);
    String description = description(batches);
    Enqueue enqueue = new Enqueue(batches);
    Thread job =
        Threads.daemons("lambo-job")
            .newThread(
                () -> {
                  spark.setJobGroup(group, description, true);
                  spark.sc().runJob(results.rdd(), new Only(), enqueue, results.classTag());
                });
    job.setUncaughtExceptionHandler(
        (thread, thrown) -> {
          if (String.valueOf(thrown.getMessage()).contains("ExecutorLostFailure")) {
            IntStream.range(0, batches.size())
                .forEach(index -> enqueue.add(index, new TaskResult.Dropped()));
          } else {
            failure.compareAndSet(null, thrown);
          }
        });
    job.start();
  }

  /** Whether a result is waiting. */
  boolean hasAnswer() {
    return !arrived.isEmpty();
  }

  /**
   * Waits a moment for a result.
   *
   * @throws IOException if a job has failed, and every result before that has been taken
   */
  Optional<Answer> poll() throws IOException, InterruptedException {
    Throwable failed = failure.get();
    Answer answer = arrived.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
    if (answer == null && failed != null) {
      throw new IOException("a Spark task failed", failed);
    } else if (answer != null && answer.result() instanceof TaskResult.Lost lost) {
      unheard.add(new Unheard(answer.batch(), lost, System.nanoTime()));
      answer = null;
    }
    Optional<Answer> ready = Optional.ofNullable(answer).or(this::takeHeard);
    outstanding -= ready.isPresent() ? 1 : 0;
    return ready;
  }

  private Optional<Answer> takeHeard() {
    for (Iterator<Unheard> all = unheard.iterator(); all.hasNext(); ) {
      Unheard each = all.next();
      Optional<List<LostAttempt>> losses = listener.before(each.result().task());
      if (losses.isPresent()) {
        all.remove();
        return Optional.of(new Answer(each.batch(), each.result(), losses.get()));
      } else if (System.nanoTime() - each.sinceNanos() > EVENT_PATIENCE.toNanos()) {
        all.remove();
        return Optional.of(new Answer(each.batch(), new TaskResult.Dropped(), List.of()));
      }
    }
    return Optional.empty();
  }

  private static String description(List<Batch> batches) {
    Batch first = batches.get(0);
    return first.precaution() == Batch.Precaution.ALONE
        ? "Solving alone: " + first.runs().get(0)
        : "Solving: "
            + RunKey.describe(batches.stream().flatMap(batch -> batch.runs().stream()).toList());
  }

  @Override
  public void close() {
    if (!spark.sc().isStopped()) {
      spark.sc().removeSparkListener(listener);
      // Spark logs a warning if it finds nothing to cancel.
      if (outstanding > 0) {
        spark.cancelJobGroup(group);
      }
    }
  }

  /** Takes a partition's one result. */
  private static final class Only
      extends AbstractFunction1<scala.collection.Iterator<byte[]>, byte[]> implements Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public byte[] apply(scala.collection.Iterator<byte[]> partition) {
      return partition.next();
    }
  }

  /**
   * Queues each task's result. It runs on the scheduler's thread, which must not wait for a file
   * system.
   */
  private final class Enqueue extends AbstractFunction2<Object, byte[], BoxedUnit> {
    private final List<Batch> batches;
    private final Set<Integer> answered = ConcurrentHashMap.newKeySet();

    Enqueue(List<Batch> batches) {
      this.batches = batches;
    }

    @Override
    public BoxedUnit apply(Object partition, byte[] result) {
      add((Integer) partition, JavaSerialization.fromBytes(result, TaskResult.class));
      return BoxedUnit.UNIT;
    }

    void add(int partition, TaskResult result) {
      if (answered.add(partition)) {
        arrived.add(new Answer(batches.get(partition), result, List.of()));
      }
    }
  }
}
