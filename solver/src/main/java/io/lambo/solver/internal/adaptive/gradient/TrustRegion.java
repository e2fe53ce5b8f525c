package io.lambo.solver.internal.adaptive.gradient;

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

  /**
   * An untried region grows by this factor until its predicted decrease is {@code VISIBLE_ULPS}
   * rounding errors of f.
   */
  private static final double WIDENING = 30;

  private static final double VISIBLE_ULPS = 1e4;

  private double radius;
  private int rejections;
  private boolean untried;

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
    untried = true;
  }

  /** Widens a first region in which rounding would hide any gain, and returns whether it did. */
  boolean widenIfHidden(double predicted, double f) {
    boolean widens =
        untried
            && predicted > 0
            && predicted < VISIBLE_ULPS * Math.ulp(f)
            && radius < LARGEST / WIDENING;
    radius *= widens ? WIDENING : 1;
    return widens;
  }

  /** Updates the radius after a trial from a point with the value f. */
  void update(TrialStep step, double f, boolean noisy) {
    double length = step.extension * step.length;
    if (!step.accepted) {
      radius = shareKept(step, f, noisy) * length;
    } else if (step.ratio >= GOOD_RATIO) {
      double growth = Math.abs(step.ratio - 1) < EXACT_RATIO_ERROR ? FAST_GROWTH : GROWTH;
      radius = Math.min(LARGEST, Math.max(radius, growth * length));
    } else if (step.ratio < StepEvaluator.FAIR_RATIO) {
      radius = MOST_KEPT * length;
    }
    untried = false;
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
    double least = minimum < FAR_TOO_LONG && isRetrying() ? KEPT_IF_FAR_TOO_LONG : LEAST_KEPT;
    return noisy || !(minimum > 0) ? MOST_KEPT : Math.max(least, Math.min(MOST_KEPT, minimum));
  }
}
