package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.adaptive.objective.Oracle;

/** The radius of the trust region, and its updates (Conn, Gould and Toint 2000, section 6.1). */
final class TrustRegion {
  private static final double LARGEST = 1e300;

  /** From this ratio of actual to predicted decrease, the radius grows. */
  private static final double GOOD_RATIO = 0.9;

  /** A ratio this near to 1 shows that f is nearly quadratic, and the radius grows faster. */
  private static final double EXACT_RATIO_ERROR = 0.01;

  private static final double GROWTH = 2;
  private static final double FAST_GROWTH = 8;

  // After a rejection, the next step is between these shares of the last.
  private static final double MOST_KEPT = 0.5;
  private static final double LEAST_KEPT = 0.1;

  /**
   * If a step is rejected again, and its value puts the line's minimum below this share of the
   * step, the radius shrinks further than usual.
   */
  private static final double FAR_TOO_LONG = 1e-6;

  private static final double KEPT_IF_FAR_TOO_LONG = 0.01;
  private static final double KEPT_AT_EDGE = 0.25;
  private static final double KEPT_AT_EDGE_AGAIN = 0.05;

  private final Oracle oracle;
  private double radius;
  private int rejections;

  TrustRegion(Oracle oracle) {
    this.oracle = oracle;
  }

  double radius() {
    return radius;
  }

  /** Whether the last step was rejected. */
  boolean isRetrying() {
    return rejections > 0;
  }

  void reset(double first) {
    radius = Math.min(LARGEST, first);
    rejections = 0;
  }

  /** Updates the radius after a trial from a point with the value f. */
  void update(TrialStep step, double f, boolean noisy) {
    double length = step.extension * step.length;
    if (!step.accepted) {
      radius = shareKept(step, f, noisy) * length;
    } else if (step.ratio >= GOOD_RATIO) {
      double growth =
          oracle.uses(Mechanism.FAST_GROWTH) && Math.abs(step.ratio - 1) < EXACT_RATIO_ERROR
              ? FAST_GROWTH
              : GROWTH;
      radius = Math.min(LARGEST, Math.max(radius, growth * length));
    } else if (step.ratio < StepEvaluator.FAIR_RATIO) {
      radius = MOST_KEPT * length;
    }
    rejections = step.accepted ? 0 : rejections + 1;
  }

  /**
   * Returns the share of a rejected step to keep: the minimiser of the parabola through both values
   * and the first slope, within limits.
   */
  private double shareKept(TrialStep step, double f, boolean noisy) {
    if (!Double.isFinite(step.end.f)) {
      return rejections > 1 ? KEPT_AT_EDGE_AGAIN : KEPT_AT_EDGE;
    }
    double minimum = -step.slope / (2 * (step.end.f - f - step.slope));
    double least =
        oracle.uses(Mechanism.FAR_TOO_LONG) && minimum < FAR_TOO_LONG && isRetrying()
            ? KEPT_IF_FAR_TOO_LONG
            : LEAST_KEPT;
    return noisy || !(minimum > 0) ? MOST_KEPT : Math.max(least, Math.min(MOST_KEPT, minimum));
  }
}
