package io.lambo.runner.execution;

import io.lambo.runner.experiment.Experiment;
import io.lambo.runner.experiment.RunKey;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Fans runs out as Spark tasks, and has each task's receipt committed as soon as it comes. There is
 * one reply for each batch however often Spark retried or speculated it, so no run is committed
 * twice.
 */
public final class GridJob {
  private static final Pattern LOCAL_TRIES = Pattern.compile("local\\[.+, *(\\d+)]");

  private final JavaSparkContext spark;
  private final Experiment experiment;
  private final Staging staging;
  private final Consumer<String> notes;
  private final List<Batch> waiting = new ArrayList<>();
  private final Deque<Batch> suspects = new ArrayDeque<>();
  private final Map<String, Integer> failures = new HashMap<>();
  private boolean warned;

  /**
   * The runs to make.
   *
   * @param fatal those of them that killed an executor before
   * @param apart whether tasks in this JVM are to make their runs in child JVMs
   * @param journal where they note them
   */
  public record Work(
      List<RunKey> runs, Set<RunKey> fatal, boolean apart, @Nullable Journal journal) {}

  /** Prepares one job. */
  public GridJob(
      JavaSparkContext spark, Experiment experiment, Staging staging, Consumer<String> notes) {
    this.spark = spark;
    this.experiment = experiment;
    this.staging = staging;
    this.notes = notes;
  }

  /**
   * Makes all the runs. What a task hands back is halved and submitted again while the others still
   * run, so one long run idles no core. If a job fails, every task that finished has been
   * committed.
   *
   * @param committer makes a receipt's runs part of the results, on many threads at once
   * @throws CancellationException once {@code cancelled} says so
   */
  public void run(Work work, Parallel.Action<Receipt> committer, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    List<RunKey> usual = work.runs().stream().filter(key -> !work.fatal().contains(key)).toList();
    int cores = Cores.await(spark, notes);
    Batches.deal(usual, Batches.count(usual.size(), cores))
        .forEach(runs -> waiting.add(new Batch(runs, Batch.Care.USUAL)));
    work.fatal().forEach(key -> suspects.add(new Batch(List.of(key), Batch.Care.ALONE)));
    try (Supplies supplies = Supplies.of(experiment.catalog(), work);
        Parallel.Pool commits = new Parallel.Pool();
        SparkTasks tasks = new SparkTasks(spark, task(supplies))) {
      Inquest inquest = new Inquest(staging, tasks::lastWords);
      while (!commits.hasFailed() && tasks.outstanding() + waiting.size() + suspects.size() > 0) {
        if (cancelled.getAsBoolean()) {
          throw new CancellationException();
        }
        topUp(tasks);
        Optional<SparkTasks.Answer> answer = tasks.poll();
        if (answer.isPresent()) {
          take(answer.get().batch(), answer.get().reply(), inquest)
              .ifPresent(receipt -> commits.start(receipt, committer));
        }
      }
    }
  }

  private BatchTask task(Supplies supplies) {
    return new BatchTask(
        experiment.conditions(),
        spark.broadcast(supplies),
        staging,
        Duration.ofMillis(spark.getConf().getTimeAsMs("spark.lambo.slice", "20s")),
        spark.getConf().getBoolean("spark.speculation", false) ? 2 : 1);
  }

  /**
   * Keeps a task ready for every core. Suspects wait for spare ones, since they endanger their
   * neighbours.
   */
  private void topUp(SparkTasks tasks) {
    int cores = spark.defaultParallelism();
    if (!waiting.isEmpty() && !tasks.hasAnswer() && tasks.outstanding() <= cores) {
      tasks.submit(List.copyOf(waiting));
      waiting.clear();
    }
    if (waiting.isEmpty() && !suspects.isEmpty() && tasks.outstanding() < cores) {
      // Spark does not speculate in a job of one task, and a second copy would muddle the mark.
      tasks.submit(List.of(suspects.remove()));
    }
  }

  /** Queues what is left of a batch, and returns what there is to commit. */
  private Optional<Receipt> take(Batch batch, Reply reply, Inquest inquest) throws IOException {
    if (reply instanceof Reply.Done done) {
      inquest.progress();
      Batch.halves(done.receipt().unstarted(), batch.care()).forEach(this::queue);
      return Optional.of(done.receipt());
    }
    if (reply instanceof Reply.Failed failed) {
      if (failures.merge(batch.id(), 1, Integer::sum) >= tries()) {
        throw new IOException("a Spark task failed", failed.cause());
      }
      queue(batch);
      return Optional.empty();
    }
    if (!warned) {
      notes.accept("An executor was lost. Its batches are split, in case a run killed it.");
      warned = true;
    }
    Inquest.Verdict verdict =
        reply instanceof Reply.Lost ? inquest.lost(batch) : inquest.unexplained(batch);
    verdict.again().forEach(this::queue);
    return Optional.of(verdict.errors()).filter(errors -> !errors.isEmpty()).map(Receipt::ofErrors);
  }

  /** Returns how often Spark itself would try a task that throws. */
  private int tries() {
    Matcher local = LOCAL_TRIES.matcher(spark.master());
    if (local.matches()) {
      return Integer.parseInt(local.group(1));
    }
    return spark.isLocal() ? 1 : spark.getConf().getInt("spark.task.maxFailures", 4);
  }

  private void queue(Batch batch) {
    (batch.care() == Batch.Care.ALONE ? suspects : waiting).add(batch);
  }
}
