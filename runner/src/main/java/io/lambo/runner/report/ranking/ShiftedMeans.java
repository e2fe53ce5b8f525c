package io.lambo.runner.report.ranking;

import io.lambo.runner.execution.parallel.Transfer;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.scope.MeanOptions;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.ShownScores;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.profiles.Scores;
import io.lambo.runner.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Each solver's shifted geometric mean of one cost over all instances, at the tightest tolerance:
 * exp(mean of log(cost + shift)) − shift. The shift keeps easy instances from dominating.
 */
public final class ShiftedMeans {
  /** The shift of Mittelmann's benchmarks and of qpbenchmark, in seconds. */
  private static final double USUAL_SHIFT = 10;

  /** With no known limit, a failure costs at least this many times the costliest success. */
  private static final double FAILURE_FACTOR = 2;

  private static final MathContext DIGITS_SHOWN = new MathContext(4);

  private final Scope scope;
  private final Map<String, Double> means = new HashMap<>();
  private final Cost cost;
  private final double shift;
  private final double failureCost;
  private final String failureSource;

  /** One solver's mean, with the parameters that are needed to reproduce it. */
  public record Mean(double value, String cost, double shift, double failureCost) {
    /** Returns the value to four digits. */
    public String text() {
      return Wording.rounded(value);
    }
  }

  /**
   * Works out each solver's mean.
   *
   * @param dearestSuccess the largest cost of any success, in the cost that {@link #costOf} gives
   */
  ShiftedMeans(Scope scope, ShownScores scores, double dearestSuccess) {
    this.scope = scope;
    MeanOptions options = scope.options().mean();
    cost = costOf(scope);
    shift = options.shift().orElse(USUAL_SHIFT);
    double limit =
        scope.solvers().stream()
            .flatMapToDouble(solver -> scope.counts().provenance().limits(solver, cost.label()))
            .max()
            .orElse(0);
    if (options.failureCost().isPresent()) {
      failureCost = options.failureCost().getAsDouble();
      failureSource =
          failureCost < dearestSuccess ? ", which is less than some successes cost" : "";
    } else if (limit > 0 && limit >= dearestSuccess) {
      failureCost = limit;
      failureSource = ", the limit";
    } else {
      double least = FAILURE_FACTOR * (dearestSuccess > 0 ? dearestSuccess : 1);
      double spent =
          scope.solvers().stream()
              .mapToDouble(solver -> scope.counts().of(solver).mostSpent(cost))
              .max()
              .orElse(0);
      failureCost = BigDecimal.valueOf(Math.max(least, spent)).round(DIGITS_SHOWN).doubleValue();
      failureSource =
          spent > least
              ? ", the most that any run spent"
              : dearestSuccess > 0 ? ", twice the largest cost of a success" : "";
    }
    if (scope.isRanked()) {
      means(scores, scope.solvers(), cost, shift, failureCost).forEach(means::putAll);
    }
  }

  /** Returns the cost that a report averages. */
  static Cost costOf(Scope scope) {
    return scope.options().mean().cost().orElseGet(() -> usualCost(scope));
  }

  /** Returns the cost that is averaged. */
  public Cost cost() {
    return cost;
  }

  public double shift() {
    return shift;
  }

  public double failureCost() {
    return failureCost;
  }

  /** Returns a solver's mean, or nothing if the solver has no record of the cost. */
  Optional<Mean> of(String solver) {
    if (!scope.counts().of(solver).hasCurve(scope.whole(), cost)) {
      return Optional.empty();
    }
    return Optional.of(
        new Mean(Objects.requireNonNull(means.get(solver)), cost.label(), shift, failureCost));
  }

  /** Says how the means were taken. */
  String sentence() {
    return "The shifted geometric mean is of the "
        + cost.label()
        + " at τ = "
        + Wording.tolerance(scope.tightest())
        + ", with a shift of "
        + Words.number(shift)
        + ". A failure costs "
        + Words.number(failureCost)
        + failureSource
        + "; --shift and --failure-cost change these.";
  }

  static double shiftedGeometricMean(double[] costs, double shift) {
    return shift == 0
        ? Math.exp(Arrays.stream(costs).map(Math::log).average().orElseThrow())
        // This form keeps the digits of costs that are far below the shift.
        : shift
            * Math.expm1(
                Arrays.stream(costs).map(each -> Math.log1p(each / shift)).average().orElseThrow());
  }

  /**
   * Computes the means on the executors. Each solver's costs are sorted first, so that the rounding
   * of their sum does not depend on the partitioning.
   */
  private static List<Map<String, Double>> means(
      ShownScores scores, List<String> solvers, Cost cost, double shift, double failureCost) {
    return scores.collect(
        "Averaging the costs",
        Transfer.regroup(
                scores.byProblem().map(some -> bySolver(some, cost, failureCost)), solvers.size())
            .map(
                solver ->
                    Map.of(
                        solvers.get(solver.key()),
                        shiftedGeometricMean(
                            solver.parts().stream()
                                .flatMapToDouble(Arrays::stream)
                                .sorted()
                                .toArray(),
                            shift))));
  }

  private static Map<Integer, double[]> bySolver(Scores scores, Cost cost, double failureCost) {
    return IntStream.range(0, scores.solvers().size())
        .boxed()
        .collect(
            Collectors.toMap(
                solver -> solver,
                solver ->
                    scores.instances().stream()
                        .mapToDouble(instance -> instance.recordedCost(solver, cost))
                        .map(each -> Double.isNaN(each) ? failureCost : each)
                        .toArray()));
  }

  /**
   * Returns the default cost to average. It is seconds if all runs were imported with times and no
   * cost was chosen, as in published tables. Otherwise it is the ranking's cost, since lambo's own
   * times vary from run to run.
   */
  private static Cost usualCost(Scope scope) {
    return scope.scoring().cost() == null
            && scope.hasImportedTimes()
            && scope.solvers().stream()
                .map(scope.counts()::of)
                .allMatch(
                    each ->
                        each.imported() == each.runs()
                            && each.hasCurve(scope.whole(), Cost.SECONDS))
        ? Cost.SECONDS
        : scope.cost();
  }
}
