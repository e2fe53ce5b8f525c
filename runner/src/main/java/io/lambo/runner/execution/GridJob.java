package io.lambo.runner.execution;

import io.lambo.runner.execution.batch.Batch;
import io.lambo.runner.execution.batch.Batches;
import io.lambo.runner.execution.batch.Staging;
import io.lambo.runner.execution.batch.TaskOutput;
import io.lambo.runner.execution.batch.TaskResult;
import io.lambo.runner.execution.recovery.CrashBisection;
import io.lambo.runner.execution.recovery.RunJournal;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.system.threads.Threads;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Fans runs out as Spark tasks, and has each task's output committed as soon as it comes. There is
 * one result for each batch however often Spark retried or speculated it, so no run is committed
 * twice.
 */
public final class GridJob {
  private static final Pattern LOCAL_TRIES = Pattern.compile("local\\[.+, *(\\d+)]");

  /** The time that the tasks of a cancelled job have to hand in their finished runs. */
  private static final Duration HANDING_IN = Duration.ofSeconds(6);

  private final JavaSparkContext spark;
  private final Request request;
  private final Staging staging;
  private final Consumer<String> notes;
  private final List<Batch> waiting = new ArrayList<>();
  private final Deque<Batch> suspects = new ArrayDeque<>();
  private final Map<String, Integer> failures = new HashMap<>();
  private final Set<String> noted = new HashSet<>();

  /**
   * The runs to make.
   *
   * @param fatal the runs among them that killed an executor before
   * @param inChildJvms whether tasks in this JVM are to make their runs in child JVMs
   * @param journal where those tasks note the runs in progress
   */
  public record Work(
      List<RunKey> runs, Set<RunKey> fatal, boolean inChildJvms, @Nullable RunJournal journal) {}

  public GridJob(JavaSparkContext spark, Request request, Staging staging, Consumer<String> notes) {
    this.spark = spark;
    this.request = request;
    this.staging = staging;
    this.notes = notes;
  }

  /**
   * Makes all the runs. What a task hands back is halved and submitted again while the others still
   * run, so one long run idles no core. If a job fails, every task that finished has been
   * committed.
   *
   * @param committer makes an output's runs part of the results, on many threads at once
   * @throws CancellationException once {@code cancelled} says so and the finished runs are
   *     committed
   */
  public void run(Work work, Threads.IoConsumer<TaskOutput> committer, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    List<RunKey> usual = work.runs().stream().filter(key -> !work.fatal().contains(key)).toList();
    int cores = Cores.await(spark, notes);
    Batches.distribute(usual, Batches.count(usual.size(), cores))
        .forEach(runs -> waiting.add(new Batch(runs, Batch.Precaution.NONE)));
    work.fatal().forEach(key -> suspects.add(new Batch(List.of(key), Batch.Precaution.ALONE)));
    ExecutorService committers = Threads.forFiles();
    List<Future<TaskOutput>> commits = new ArrayList<>();
    Consumer<TaskOutput> commit =
        output ->
            commits.add(
                committers.submit(
                    () -> {
                      committer.accept(output);
                      return output;
                    }));
    try (JobContext context = JobContext.of(spark, request, work, staging);
        SparkTasks tasks = new SparkTasks(spark, task(context))) {
      CrashBisection bisection = new CrashBisection(staging);
      while (tasks.outstanding() + waiting.size() + suspects.size() > 0) {
        if (cancelled.getAsBoolean()) {
          context.cancel(staging);
          collectFinished(tasks, commit);
          throw new CancellationException();
        }
        forgetFinished(commits);
        topUp(tasks);
        Optional<SparkTasks.Answer> answer = tasks.poll();
        if (answer.isPresent()) {
          take(answer.get(), bisection).ifPresent(commit);
        }
      }
    } finally {
      Threads.close(committers);
    }
    forgetFinished(commits);
  }

  private static void collectFinished(SparkTasks tasks, Consumer<TaskOutput> commit)
      throws IOException, InterruptedException {
    long began = System.nanoTime();
    while (tasks.outstanding() > 0 && System.nanoTime() - began < HANDING_IN.toNanos()) {
      if (tasks.poll().map(SparkTasks.Answer::result).orElse(null)
          instanceof TaskResult.Done done) {
        commit.accept(done.output());
      }
    }
  }

  /** Drops the commits that have ended, and throws what the first to fail threw. */
  private static void forgetFinished(List<Future<TaskOutput>> commits) throws IOException {
    for (Iterator<Future<TaskOutput>> each = commits.iterator(); each.hasNext(); ) {
      Future<TaskOutput> commit = each.next();
      if (commit.isDone()) {
        Threads.result(commit);
        each.remove();
      }
    }
  }

  private BatchTask task(JobContext context) {
    return new BatchTask(
        request.conditions(),
        request.scoring().observed(),
        context,
        staging,
        Duration.ofMillis(spark.getConf().getTimeAsMs("spark.lambo.slice", "20s")),
        spark.getConf().getBoolean("spark.speculation", false) ? 2 : 1);
  }

  /**
   * Submits batches to keep a task ready for every core. Runs suspected of killing an executor wait
   * for spare cores, since they endanger other runs.
   */
  private void topUp(SparkTasks tasks) {
    int cores = spark.defaultParallelism();
    if (!waiting.isEmpty() && !tasks.hasAnswer() && tasks.outstanding() <= cores) {
      tasks.submit(List.copyOf(waiting));
      waiting.clear();
    }
    if (waiting.isEmpty() && !suspects.isEmpty() && tasks.outstanding() < cores) {
      tasks.submit(List.of(suspects.remove()));
    }
  }

  /** Queues what is left of a batch, and returns what there is to commit. */
  private Optional<TaskOutput> take(SparkTasks.Answer answer, CrashBisection bisection)
      throws IOException {
    Batch batch = answer.batch();
    TaskResult result = answer.result();
    if (result instanceof TaskResult.Done done) {
      bisection.progress();
      Batch.halves(done.output().unstarted(), batch.precaution()).forEach(this::queue);
      return Optional.of(done.output());
    }
    if (result instanceof TaskResult.Failed failed) {
      if (failures.merge(batch.id(), 1, Integer::sum) >= tries()) {
        throw new IOException("a Spark task failed", failed.cause());
      }
      queue(batch);
      return Optional.empty();
    }
    CrashBisection.Verdict verdict =
        result instanceof TaskResult.Lost
            ? bisection.lost(batch, answer.losses())
            : bisection.unexplained(batch);
    String note =
        verdict.takenAway()
            ? "The cluster took an executor away. Its unfinished runs are made again."
            : "An executor was lost. Its batches are split, in case a run killed it.";
    if (noted.add(note)) {
      notes.accept(note);
    }
    verdict.again().forEach(this::queue);
    return Optional.of(verdict.errors())
        .filter(errors -> !errors.isEmpty())
        .map(TaskOutput::ofErrors);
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
    (batch.precaution() == Batch.Precaution.ALONE ? suspects : waiting).add(batch);
  }
}
