package io.lambo.runner.grid.feasibility;

/**
 * Joins a value f and a violation v into one number. The constants are those of OptiProfiler's
 * default merit function, where v₀ is the violation at the start.
 */
public final class Merit {
  private static final double FREE_SHARE = 1e-10;
  private static final double MOST_FREE = 0.01;
  private static final double PENALTY_SLOPE = 1e5;
  private static final double LEAST_CUTOFF = 0.1;

  private Merit() {}

  /**
   * Returns the merit, which is infinite for a point that is too far out or has no finite value.
   */
  public static double of(double f, double violation, double startViolation) {
    return Double.isFinite(f)
            && Double.isFinite(violation)
            && violation <= Math.max(LEAST_CUTOFF, 2 * startViolation)
        ? f + PENALTY_SLOPE * Math.max(0, violation - free(startViolation))
        : Double.POSITIVE_INFINITY;
  }

  /** Whether a point counts as feasible. */
  public static boolean isFeasible(double violation, double startViolation) {
    return violation <= Math.max(Feasibility.FEASIBLE, free(startViolation));
  }

  /** Returns the violation up to which there is no penalty. */
  public static double free(double startViolation) {
    return Math.min(MOST_FREE, FREE_SHARE * Math.max(1, startViolation));
  }
}
