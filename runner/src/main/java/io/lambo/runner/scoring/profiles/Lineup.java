package io.lambo.runner.scoring.profiles;

import io.lambo.runner.grid.PlannedRuns;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.scoring.steps.Arrivals;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The solvers that are compared, and what they may be compared by.
 *
 * @param imported those of them whose times were measured elsewhere
 * @param plans says which runs a solver cannot make
 */
public record Lineup(
    List<String> solvers,
    Set<String> imported,
    List<Cost> costs,
    Scoring scoring,
    PlannedRuns plans)
    implements Serializable {
  /** In place of the tolerances that a run has solved, if it is not judged. */
  static final int NOT_JUDGED = -1;

  /**
   * Returns a run's arrivals as {@link Scores} takes them: a bit for each tolerance that it solved,
   * and then each tolerance's costs, which are NaN where it has none.
   */
  public static double[] numbers(Arrivals run, List<Cost> costs) {
    double[] numbers = new double[1 + run.spent().length * costs.size()];
    int solved = 0;
    int at = 1;
    for (int k = 0; k < run.spent().length; k++) {
      double[] spent = run.spent()[k];
      solved |= spent == null ? 0 : 1 << k;
      for (Cost cost : costs) {
        numbers[at++] = spent == null ? Double.NaN : cost.of(spent, run.key().n());
      }
    }
    numbers[0] = run.judged() ? solved : NOT_JUDGED;
    return numbers;
  }

  /** Returns where a cost at a tolerance stands among those numbers. */
  int place(int tolerance, Cost cost) {
    return 1 + tolerance * costs.size() + Objects.checkIndex(costs.indexOf(cost), costs.size());
  }

  int tolerances() {
    return scoring.tolerances().size();
  }
}
