package io.lambo.runner.report.ranking;

import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.ShownScores;
import io.lambo.runner.scoring.profiles.InstanceScores;
import io.lambo.runner.scoring.profiles.Scores;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One solver's scores, summed over some problems. */
final class SolverTotals implements Serializable {
  private static final long serialVersionUID = 1;

  private final int[] solved;
  private final Bootstrap solvedAtTightest = new Bootstrap();
  private final Map<Cost, Bootstrap> areas = new HashMap<>();
  private double dearestSuccess;

  private SolverTotals(int tolerances) {
    solved = new int[tolerances];
  }

  /** Returns the totals of each solver of a report. */
  static Map<String, SolverTotals> of(ShownScores scores, Scope scope, Cost meanCost) {
    List<Cost> areaCosts =
        scope.checksDerivativePrice()
            ? List.of(scope.cost(), Cost.DEAR_DERIVATIVES)
            : List.of(scope.cost());
    Map<String, SolverTotals> totals = new HashMap<>();
    for (Map<String, SolverTotals> part :
        scores.collect("Ranking", some -> of(some, areaCosts, meanCost))) {
      part.forEach((solver, more) -> totals.merge(solver, more, SolverTotals::add));
    }
    return totals;
  }

  /** Returns the number of instances that the solver solved at the tolerance with this index. */
  int solved(int tolerance) {
    return solved[tolerance];
  }

  /** Returns the share that the solver solved at the tightest tolerance, with its interval. */
  Bootstrap.Interval solvedShare() {
    return solvedAtTightest.between(0, 1);
  }

  /** Returns the mean of {@link InstanceScores#area} over the instances. */
  Bootstrap.Interval score(Cost cost) {
    return areas(cost).between(0, 1);
  }

  /** Returns the estimate of {@link #score}, without resampling for an interval. */
  double meanArea(Cost cost) {
    return areas(cost).mean();
  }

  private Bootstrap areas(Cost cost) {
    return areas.computeIfAbsent(cost, unused -> new Bootstrap());
  }

  /**
   * Returns the largest finite cost of a success, or 0. The cost is the one that the shifted
   * geometric means use.
   */
  double dearestSuccess() {
    return dearestSuccess;
  }

  private static Map<String, SolverTotals> of(Scores scores, List<Cost> areaCosts, Cost meanCost) {
    Map<String, SolverTotals> all = new HashMap<>();
    for (int solver = 0; solver < scores.solvers().size(); solver++) {
      SolverTotals totals = new SolverTotals(scores.scoring().tolerances().size());
      for (InstanceScores instance : scores.instances()) {
        for (int tolerance = 0; tolerance < totals.solved.length; tolerance++) {
          totals.solved[tolerance] += instance.isSolved(solver, tolerance) ? 1 : 0;
        }
        totals.solvedAtTightest.add(instance.key(), instance.isSolved(solver) ? 1 : 0);
        for (Cost cost : areaCosts) {
          totals.areas(cost).add(instance.key(), instance.area(solver, cost));
        }
        double cost = instance.recordedCost(solver, meanCost);
        totals.dearestSuccess = Math.max(totals.dearestSuccess, Double.isFinite(cost) ? cost : 0);
      }
      all.put(scores.solvers().get(solver), totals);
    }
    return all;
  }

  private SolverTotals add(SolverTotals other) {
    Arrays.setAll(solved, tolerance -> solved[tolerance] + other.solved[tolerance]);
    solvedAtTightest.addAll(other.solvedAtTightest);
    other.areas.forEach((cost, more) -> areas(cost).addAll(more));
    dearestSuccess = Math.max(dearestSuccess, other.dearestSuccess);
    return this;
  }
}
