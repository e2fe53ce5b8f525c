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
 * What is worked out from some runs under one scoring. It reads the scored tables if they are
 * stored, and otherwise scores the traces. Spark starts only when something is asked for.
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

  /** Says which instances are wanted. An executor may ask it. */
  public interface InstanceFilter extends Predicate<RunKey>, Serializable {}

  /** Takes a directory's current runs. */
  public Summaries(Session session, Snapshot snapshot, Scoring scoring) {
    this(session, snapshot, scoring, Part.of(snapshot), holdsScores(snapshot, scoring));
  }

  /** Takes runs of several versions or directories, as if this directory held them. */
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

  /** Scores that an earlier format stored lack most counts. */
  private static boolean holdsScores(Snapshot snapshot, Scoring scoring) {
    return scoring.hasSameVerdicts(snapshot.manifest().scoring())
        && snapshot.manifest().columns().equals(Table.digestOfColumns())
        && !snapshot.files(Table.SCORES).isEmpty()
        && !snapshot.files(Table.INSTANCES).isEmpty();
  }

  /** Returns those of the same runs, once their scored tables are stored. */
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
   * @throws BadInput if they cannot be scored in this way
   */
  public synchronized RunSummary summary() {
    if (summary == null) {
      Scoring rules = scoring;
      RunSummary counted = count(() -> new RunSummary(rules));
      scoring.checkFinalValues(counted.withoutFinalValues());
      summary = counted;
    }
    return summary;
  }

  /** Returns the description of a job on all the runs. */
  public String describe(String stage) {
    return JobDescription.of(stage, summary().runs());
  }

  /** Returns the rows of the table instances. */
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

  /** Returns each run's arrivals, with at least these measures. */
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
   * Returns the scores of some solvers, with each problem whole in one item. The arrivals are read
   * only once, however often this is called.
   */
  public synchronized JavaRDD<Scores> scores(List<String> solvers, InstanceFilter wanted) {
    List<Cost> costs = summary().costs();
    if (byProblem == null) {
      int groups = RunBlock.groups(summary().runs());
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
                                Lineup.numbers(run, costs)));
                    return List.of(byGroup).iterator();
                  });
      byProblem = Transfer.regroup(blocks, groups, groups);
    }
    Lineup lineup =
        new Lineup(
            List.copyOf(solvers),
            summary().solversThat(CostRecord::isImported),
            costs,
            scoring,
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
