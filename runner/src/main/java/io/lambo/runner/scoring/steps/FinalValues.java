package io.lambo.runner.scoring.steps;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.RunRow;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;

/**
 * Judges imported outcomes by their final values, and checks their claims against those. They have
 * no start, so a tolerance is relative to max(1, |least|).
 */
public final class FinalValues {
  /**
   * A claim of success is doubted beyond this excess. Solvers' own tolerances, and values that are
   * printed with a few digits, stay within it.
   */
  public static final double DOUBTFUL_EXCESS = 1e-3;

  /** Says how a run is judged by value. */
  public static final String RULE =
      "solved at τ if the final value is within τ max(1, |best|) of the best that any run reached";

  private final Map<RunKey, DoubleSummaryStatistics> byInstance = new HashMap<>();

  /** Whether an outcome counts as solved at a tolerance. */
  static boolean isSolved(RunRow run, double least, Scoring scoring, double tau) {
    double value = Measure.amount(run.leastValue());
    return run.status().equals(RunRow.REPORTED_SOLVED)
        || (run.isJudgedByValue()
            && (scoring.byTargets() ? value - least : excess(value, least)) <= tau);
  }

  /** Adds a run, whose final value counts if it has one. */
  public void add(RunRow run) {
    Double value = run.leastValue();
    if (value != null) {
      byInstance
          .computeIfAbsent(run.key().instance(), unused -> new DoubleSummaryStatistics())
          .accept(value);
    }
  }

  /** Whether it does so among the runs that have been added. */
  public boolean isSolved(RunRow run, Scoring scoring, double tau) {
    DoubleSummaryStatistics values = byInstance.get(run.key().instance());
    return isSolved(run, values == null ? Double.NaN : values.getMin(), scoring, tau);
  }

  /**
   * Whether a run counts as solved on its own word, although another on its instance got much
   * lower.
   */
  public boolean contradicts(RunRow run) {
    return run.status().equals(RunRow.REPORTED_SOLVED)
        && isFarAboveLeast(run.key().instance(), Measure.amount(run.leastValue()));
  }

  /** Whether a value is too far above the least on an instance for a success. */
  public boolean isFarAboveLeast(RunKey instance, double value) {
    DoubleSummaryStatistics values = byInstance.get(instance);
    return values != null && excess(value, values.getMin()) > DOUBTFUL_EXCESS;
  }

  /** Whether a run is judged by value, and no other on its instance has one. */
  public boolean isUnopposed(RunRow run) {
    DoubleSummaryStatistics values = byInstance.get(run.key().instance());
    return run.isJudgedByValue() && values != null && values.getCount() == 1;
  }

  private static double excess(double value, double least) {
    return (value - least) / Math.max(1, Math.abs(least));
  }
}
