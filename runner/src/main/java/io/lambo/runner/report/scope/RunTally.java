package io.lambo.runner.report.scope;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.InstanceSet;
import io.lambo.runner.grid.PlannedRuns;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.scoring.RunAggregate;
import io.lambo.runner.scoring.RunSummary;
import io.lambo.runner.scoring.Summaries;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Everything that a report counts over the table {@code runs}, in one pass. */
final class RunTally implements RunAggregate<RunTally> {
  private static final long serialVersionUID = 1;

  final FeasibilityCounts feasibility;
  final Map<String, SolverCounts> solvers = new HashMap<>();
  final InstanceSet instances = new InstanceSet();

  /** The instances on which some run is known only by its outcome. */
  final InstanceSet reported = new InstanceSet();

  /** The number of stored runs that some grid asked for. */
  int planned;

  /** Whether any imported outcome comes with a final value. */
  boolean hasFinalValues;

  private final Summaries.InstanceFilter shown;
  private final PlannedRuns plans;
  private final @Nullable Conditions limits;
  private final List<Cost> costs;

  RunTally(
      Summaries.InstanceFilter shown,
      PlannedRuns plans,
      @Nullable Conditions limits,
      Scoring scoring) {
    this.shown = shown;
    this.plans = plans;
    this.limits = limits;
    costs = RunSummary.possibleCosts(scoring);
    feasibility = new FeasibilityCounts(scoring.feasibility());
  }

  @Override
  public void add(RunRow run) {
    if (shown.test(run.key())) {
      feasibility.add(run);
      instances.add(run.key());
      of(run.key().solver()).add(run, limits);
      planned += plans.contains(run.key()) ? 1 : 0;
      if (run.isReported()) {
        reported.add(run.key());
        hasFinalValues |= run.leastValue() != null;
      }
    }
  }

  @Override
  public void merge(RunTally other) {

    feasibility.merge(other.feasibility);
    other.solvers.forEach((solver, counts) -> of(solver).merge(counts));
    instances.addAll(other.instances);
    reported.addAll(other.reported);
    planned += other.planned;
    hasFinalValues |= other.hasFinalValues;
  }

  private SolverCounts of(String solver) {
    return solvers.computeIfAbsent(solver, unused -> new SolverCounts(costs));
  }
}
