package io.lambo.runner.feasibility;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Joins a value f and a violation v into the one number that is scored. The constants are those of
 * OptiProfiler's default merit function, where v₀ is the violation at the start.
 *
 * @param tolerance a plain feasibility tolerance to use instead, or null
 */
public record Merit(@Nullable Double tolerance) implements Serializable {
  /** OptiProfiler's. */
  public static final Merit PENALTY = new Merit(null);

  private static final double FREE_SHARE = 1e-10;
  private static final double MOST_FREE = 0.01;
  private static final double PENALTY_SLOPE = 1e5;
  private static final double LEAST_CUTOFF = 0.1;

  /**
   * Ours. On a problem with large terms, rounding alone keeps every solver above the free share.
   */
  private static final double FEASIBLE = 1e-6;

  /**
   * Returns the merit, which is infinite for a point that is too far out or has no finite value.
   */
  public double of(double f, double violation, double startViolation) {
    if (!Double.isFinite(f) || !Double.isFinite(violation)) {
      return Double.POSITIVE_INFINITY;
    } else if (tolerance != null) {
      return violation <= tolerance ? f : Double.POSITIVE_INFINITY;
    }
    return violation <= Math.max(LEAST_CUTOFF, 2 * startViolation)
        ? f + PENALTY_SLOPE * Math.max(0, violation - free(startViolation))
        : Double.POSITIVE_INFINITY;
  }

  /** Whether a point may set f_best. */
  public boolean isFeasible(double violation, double startViolation) {
    return violation <= (tolerance != null ? tolerance : Math.max(FEASIBLE, free(startViolation)));
  }

  /**
   * Returns the merit once f_best is known. Only an infeasible point can be below f_best, and its
   * low f has then outweighed the penalty, so it scores nothing.
   */
  public double scored(double f, double violation, double startViolation, double best) {
    double merit = of(f, violation, startViolation);
    return merit >= best ? merit : Double.POSITIVE_INFINITY;
  }

  /** Returns the violation up to which there is no penalty. */
  public static double free(double startViolation) {
    return Math.min(MOST_FREE, FREE_SHARE * Math.max(1, startViolation));
  }
}
