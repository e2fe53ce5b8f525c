package io.lambo.runner.scoring;

import io.lambo.runner.execution.parallel.Cursor;
import io.lambo.runner.execution.parallel.JobDescription;
import io.lambo.runner.execution.parallel.SparkWorkers;
import io.lambo.runner.execution.parallel.Transfer;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.PlannedRuns;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.versions.KnownValues;
import io.lambo.runner.scoring.profiles.CostRecord;
import io.lambo.runner.scoring.profiles.Lineup;
import io.lambo.runner.scoring.profiles.Scores;
import io.lambo.runner.scoring.steps.Arrivals;
import io.lambo.runner.scoring.steps.Bundle;
import io.lambo.runner.scoring.steps.InstanceRow;
import io.lambo.runner.scoring.steps.Part;
import io.lambo.runner.scoring.steps.RunBlock;
import io.lambo.runner.scoring.steps.ScoringJob;
import io.lambo.runner.store.KeyedRows;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import io.lambo.runner.text.Words;
import java.io.Serializable;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * The counts and scores of some runs under one scoring. They are read from the scored tables if
 * those are stored, and otherwise worked out from the traces. Spark starts only on demand.
 */
public final class Summaries {
  private final Session session;
  private final Snapshot snapshot;
  private final Scoring scoring;
  private final List<Part> parts;
  private final boolean isStored;
  private @Nullable SparkWorkers workers;
  private @Nullable RunSummary summary;
  private @Nullable ScoringJob job;
  private @Nullable JavaRDD<Transfer.Group<RunBlock>> byProblem;

  /** Selects instances. It is serializable so that executors can apply it. */
  public interface InstanceFilter extends Predicate<RunKey>, Serializable {}

  /** Summarises a directory's current runs. */
  public Summaries(Session session, Snapshot snapshot, Scoring scoring) {
    this(session, snapshot, scoring, Part.of(snapshot), holdsScores(snapshot, scoring));
  }

  /**
   * Summarises the runs in {@code parts}, which may be of several versions or directories, as if
   * the directory of {@code snapshot} held them.
   */
  public Summaries(Session session, Snapshot snapshot, Scoring scoring, List<Part> parts) {
    this(session, snapshot, scoring, parts, false);
  }

  private Summaries(
      Session session, Snapshot snapshot, Scoring scoring, List<Part> parts, boolean isStored) {
    this.session = session;
    this.snapshot = snapshot;
    this.scoring = scoring;
    this.parts = parts;
    this.isStored = isStored;
  }

  /**
   * Whether the stored scores can be used. They must have the same verdicts, and the current
   * columns, since scores in an earlier format lack most counts.
   */
  private static boolean holdsScores(Snapshot snapshot, Scoring scoring) {
    return scoring.hasSameVerdicts(snapshot.manifest().scoring())
        && snapshot.manifest().columns().equals(Table.digestOfColumns())
        && !snapshot.files(Table.SCORES).isEmpty()
        && !snapshot.files(Table.INSTANCES).isEmpty();
  }

  /** Returns summaries of the same runs that read the newly stored tables of {@code now}. */
  Summaries stored(Snapshot now) {
    Summaries next = new Summaries(session, now, scoring);
    next.workers = workers;
    next.summary = summary;
    return next;
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public Scoring scoring() {
    return scoring;
  }

  public synchronized SparkWorkers workers() {
    if (workers == null) {
      workers = new SparkWorkers(session.context(), snapshot.folder().fs().getConf());
    }
    return workers;
  }

  /** Returns the bundles of the runs' files, one for each task. */
  public JavaRDD<Bundle> bundles() {
    return workers().share(Bundle.of(parts));
  }

  /** Has the executors count something over all the runs. */
  public <A extends RunAggregate<A>> A count(RunAggregate.Factory<A> empty) {
    JavaRDD<A> counted =
        workers()
            .map(
                bundles(),
                (bundle, hadoop) -> {
                  A some = empty.get();
                  for (Part part : bundle.parts()) {
                    part.forEachRun(hadoop, some::add);
                  }
                  return some;
                });
    A total = empty.get();
    Transfer.collect(counted, "Counting runs: " + Words.count(parts.size(), "part"))
        .forEach(total::merge);
    return total;
  }

  /**
   * Returns the summary of all the runs.
   *
   * @throws BadInput if the scoring needs final values that some runs lack
   */
  public synchronized RunSummary summary() {
    if (summary == null) {
      Scoring rules = scoring;
      RunSummary counted = count(() -> new RunSummary(rules));
      scoring.checkFinalValues(counted.withoutFinalValues());
      scoring.checkFinalTarget(counted.names().problems());
      summary = counted;
    }
    return summary;
  }

  /** Returns the description that Spark shows for a job over all the runs. */
  public String describe(String stage) {
    return JobDescription.of(stage, summary().runs());
  }

  /** Returns the rows of the table {@code instances}. */
  public JavaRDD<InstanceRow> instances() {
    return isStored
        ? workers()
            .read(
                files(Table.INSTANCES),
                (file, hadoop) -> {
                  KeyedRows rows = KeyedRows.open(file, hadoop, InstanceRow.COLUMNS);
                  return Cursor.of(
                      rows,
                      () -> {
                        RunKey key = rows.next();
                        return key == null ? null : InstanceRow.of(key, rows.cells());
                      });
                })
        : job().instances();
  }

  /**
   * Returns each run's {@link Arrivals}: what it had spent when it first met each target, in at
   * least the given measures.
   */
  JavaRDD<Arrivals> arrivals(List<Measure> measures) {
    int tolerances = scoring.tolerances().size();
    return isStored
        ? workers()
            .read(
                files(Table.SCORES),
                (file, hadoop) -> Arrivals.read(file, hadoop, tolerances, measures))
        : job().arrivals(summary().solversThat(solver -> solver.records(Cost.ITERATIONS)));
  }

  /**
   * Returns the scores of some solvers, grouped so that no problem is split between elements. The
   * arrivals are read only once, however often this method is called.
   */
  public synchronized JavaRDD<Scores> scores(List<String> solvers, InstanceFilter wanted) {
    List<Cost> costs = summary().costs();
    if (byProblem == null) {
      int groups = RunBlock.groups(summary().runs());
      int[] ranked = scoring.rankedIndices();
      JavaRDD<Map<Integer, RunBlock>> blocks =
          arrivals(Cost.measures(costs))
              .mapPartitions(
                  runs -> {
                    Map<Integer, RunBlock> byGroup = new HashMap<>();
                    runs.forEachRemaining(
                        run ->
                            RunBlock.add(
                                byGroup,
                                RunBlock.group(run.key(), groups),
                                run.key(),
                                Lineup.numbers(run.at(ranked), costs)));
                    return List.of(byGroup).iterator();
                  });
      byProblem = Transfer.regroup(blocks, groups, groups);
    }
    Lineup lineup =
        new Lineup(
            List.copyOf(solvers),
            summary().solversThat(CostRecord::isImported),
            costs,
            scoring.ranked(),
            new PlannedRuns(snapshot.manifest().grids()));
    return byProblem.map(group -> Scores.of(group.parts(), lineup, wanted));
  }

  private synchronized ScoringJob job() {
    if (job == null) {
      job =
          new ScoringJob(
              workers(),
              parts,
              summary().runs(),
              scoring,
              new KnownValues(snapshot.manifest().history()));
    }
    return job;
  }

  private JavaRDD<URI> files(Table table) {
    return workers().share(snapshot.files(table).stream().map(file -> file.toUri()).toList());
  }
}
