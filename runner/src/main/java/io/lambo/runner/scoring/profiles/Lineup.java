package io.lambo.runner.scoring.profiles;

import io.lambo.runner.grid.PlannedRuns;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.scoring.steps.Arrivals;
import io.lambo.runner.scoring.steps.Shortfall;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The solvers that are compared, and the costs that they may be compared by.
 *
 * @param imported the solvers whose times were measured elsewhere
 * @param plans the planned runs, which say which runs a solver cannot make
 */
public record Lineup(
    List<String> solvers,
    Set<String> imported,
    List<Cost> costs,
    Scoring scoring,
    PlannedRuns plans)
    implements Serializable {
  /** Replaces the bit mask of solved tolerances for a run that cannot be judged. */
  static final int NOT_JUDGED = -1;

  /**
   * Encodes a run's arrivals for {@link Scores}. The first number is a bit mask of the tolerances
   * that the run solved. The costs at each tolerance follow, with NaN where there is none. Its
   * {@link Shortfall} comes last.
   */
  public static double[] numbers(Arrivals run, List<Cost> costs) {
    double[] numbers = new double[1 + run.spent().length * costs.size() + Shortfall.SIZE];
    int solved = 0;
    int at = 1;
    for (int k = 0; k < run.spent().length; k++) {
      double[] spent = run.spent()[k];
      solved |= spent == null ? 0 : 1 << k;
      for (Cost cost : costs) {
        numbers[at++] = spent == null ? Double.NaN : cost.of(spent, run.key().n());
      }
    }
    Shortfall shortfall = run.shortfall();
    if (shortfall != null) {
      System.arraycopy(shortfall.numbers(), 0, numbers, at, Shortfall.SIZE);
    }
    numbers[0] = run.judged() ? solved : NOT_JUDGED;
    return numbers;
  }

  /** Returns the index of a cost at a tolerance in the array that {@link #numbers} returns. */
  int place(int tolerance, Cost cost) {
    return 1 + tolerance * costs.size() + Objects.checkIndex(costs.indexOf(cost), costs.size());
  }

  int tolerances() {
    return scoring.tolerances().size();
  }
}
