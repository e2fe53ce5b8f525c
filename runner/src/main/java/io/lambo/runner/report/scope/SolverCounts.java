package io.lambo.runner.report.scope;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.scoring.profiles.CostRecord;
import io.lambo.runner.scoring.steps.FinalValues;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The runs of one solver, counted. */
public final class SolverCounts implements Serializable {
  private static final long serialVersionUID = 1;

  private final Map<String, Integer> statuses = new TreeMap<>();

  private final CostRecord costs;
  private int runs;
  private int imported;
  private int reported;
  private int contradicted;
  private int unopposed;
  private int errorsWithTrace;
  private int pastLimits;
  private RunRow.Excess excess = new RunRow.Excess(0, "");
  private boolean onlyValues;

  SolverCounts(List<Cost> possible) {
    costs = new CostRecord(possible);
  }

  /** Returns which costs the solver's runs record, and the most that they spent. */
  public CostRecord costs() {
    return costs;
  }

  /** Returns the number of runs. */
  public int runs() {
    return runs;
  }

  /** Returns the number of runs with each status. */
  public Map<String, Integer> statuses() {
    return Collections.unmodifiableMap(statuses);
  }

  /** Returns the number of runs that were made elsewhere. */
  public int imported() {
    return imported;
  }

  /** Returns the number of runs that are known only by their outcome. */
  public int reported() {
    return reported;
  }

  /** Returns the number of imported outcomes that are judged by their final value. */
  public int judgedByValue() {
    return statuses.getOrDefault(RunRow.REPORTED_VALUE, 0);
  }

  /** Returns the number of claims of success that another run's value contradicts. */
  public int contradicted() {
    return contradicted;
  }

  /**
   * Returns the number of runs that are judged by value on an instance where no other run has a
   * value.
   */
  public int unopposed() {
    return unopposed;
  }

  /** Returns the number of runs that ended in error and kept a trace. */
  public int errorsWithTrace() {
    return errorsWithTrace;
  }

  /** Returns the number of imported runs that went past the directory's limits. */
  public int pastLimits() {
    return pastLimits;
  }

  /** Describes what was spent by the first run that {@link #pastLimits} counts. */
  public String excess() {
    return excess.words();
  }

  /**
   * Whether some run's count of calls covers only function values, without gradients and products.
   */
  public boolean onlyValues() {
    return onlyValues;
  }

  /** Whether any run has the cost. */
  public boolean records(Cost cost) {
    return costs.records(cost);
  }

  /** Returns the most of a cost that one run spent, solved or not. */
  public double mostSpent(Cost cost) {
    return costs.mostSpent(cost);
  }

  /** Returns the number of runs that lack the cost. */
  public int without(Cost cost) {
    return costs.without(cost);
  }

  /** Whether the solver has a curve in the profile of a slice by a cost. */
  public boolean hasCurve(Slice slice, Cost cost) {
    return costs.hasCurve(slice.form(), cost);
  }

  /** Whether lambo ran the solver, and it reported no iteration. */
  public boolean isSilent() {
    return imported == 0 && without(Cost.ITERATIONS) > 0 && !records(Cost.ITERATIONS);
  }

  /** Checks one of the solver's imported outcomes against the final values of all runs. */
  void compare(RunRow run, FinalValues values) {
    contradicted += values.contradicts(run) ? 1 : 0;
    unopposed += values.isUnopposed(run) ? 1 : 0;
  }

  /**
   * Adds the counts of later runs. Merging must come before {@link #compare}, whose counts are not
   * merged.
   */
  void merge(SolverCounts other) {
    runs += other.runs;

    other.statuses.forEach((status, count) -> statuses.merge(status, count, Integer::sum));
    costs.merge(other.costs);
    errorsWithTrace += other.errorsWithTrace;
    imported += other.imported;
    reported += other.reported;
    onlyValues |= other.onlyValues;
    pastLimits += other.pastLimits;
    excess = excess.orLarger(other.excess);
  }

  void add(RunRow run, @Nullable Conditions limits) {
    runs++;

    statuses.merge(run.status(), 1, Integer::sum);
    costs.add(run);
    errorsWithTrace += run.isError() && run.calls() != null ? 1 : 0;
    imported += run.isImported() ? 1 : 0;
    reported += run.isReported() ? 1 : 0;
    onlyValues |= run.countsOnlyValues();
    run.excess(limits)
        .ifPresent(
            spent -> {
              pastLimits++;
              excess = excess.orLarger(spent);
            });
  }
}
