package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.internal.adaptive.objective.Backtracking;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Rounding;

/** The radius of the trust region, and its updates (Conn, Gould and Toint 2000, section 6.1). */
final class TrustRegion {

  /** From this ratio of actual to predicted decrease, the radius grows. */
  private static final double GOOD_RATIO = 0.9;

  /** A ratio this near to 1 shows that f is nearly quadratic, and the radius grows faster. */
  private static final double EXACT_RATIO_ERROR = 0.01;

  private static final double GROWTH = 2;
  private static final double FAST_GROWTH = 8;

  private final Oracle oracle;
  private double radius;
  private boolean isRetrying;

  TrustRegion(Oracle oracle) {
    this.oracle = oracle;
  }

  double radius() {
    return radius;
  }

  /** Whether the last step was rejected. */
  boolean isRetrying() {
    return isRetrying;
  }

  void reset(double first) {
    radius = Math.min(1 / Rounding.UNDERFLOW, first);
    isRetrying = false;
  }

  /** Updates the radius after a trial from a point with the value f. */
  void update(TrialStep step, double f, boolean noisy) {
    double length = step.extension * step.length;
    if (!step.accepted) {
      boolean isTelling = !noisy || !Double.isFinite(step.end.f);
      radius =
          length
              * (isTelling
                  ? Backtracking.shareKept(step.slope, step.end.f - f, isRetrying)
                  : Backtracking.MOST_KEPT);
    } else if (step.ratio >= GOOD_RATIO) {
      double growth =
          oracle.uses(Mechanism.FAST_GROWTH) && Math.abs(step.ratio - 1) < EXACT_RATIO_ERROR
              ? FAST_GROWTH
              : GROWTH;
      radius = Math.min(1 / Rounding.UNDERFLOW, Math.max(radius, growth * length));
    } else if (step.ratio < StepEvaluator.FAIR_RATIO) {
      radius = Backtracking.MOST_KEPT * length;
    }
    isRetrying = !step.accepted;
  }
}
