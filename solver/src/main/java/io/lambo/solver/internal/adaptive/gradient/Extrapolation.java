package io.lambo.solver.internal.adaptive.gradient;

/**
 * How far to go on when a step gains more than the quadratic model promised.
 *
 * <p>That is the mark of a function that grows faster than a square: far from the minimum of x⁴,
 * Newton's step covers a third of the way. So fit c·(1 − t/T)ᵖ to the slope and curvature at the
 * start and the decrease at t = 1, and go most of the way to its minimum T.
 */
final class Extrapolation {
  /**
   * Newton's step on x³ gains 1.17 times its promise, so a ratio below this shows no such power.
   */
  private static final double LEAST_RATIO = 1.03;

  private static final double LEAST_POWER = 2;
  private static final double MOST_POWER = 8;

  /**
   * The step goes only this share of the way to T, so that f still has curvature where the next
   * step begins.
   */
  private static final double SHARE_OF_WAY = 0.9;

  /** A shorter extension gains less than the next iteration would. */
  private static final double LEAST_MULTIPLE = 2;

  private static final double MOST_MULTIPLE = 10;
  private static final int HALVINGS = 20;

  private Extrapolation() {}

  /** Returns the multiple of the step to try, or 1 if none is worth a value. */
  static double multiple(TrialStep step, double decrease) {
    if (step.kind != TrialStep.Kind.NEWTON || !(step.ratio > LEAST_RATIO) || step.curvature <= 0) {
      return 1;
    }
    double newton = -step.slope / step.curvature;
    double low = LEAST_POWER;
    double high = MOST_POWER;
    for (int k = 0; k < HALVINGS; k++) {
      double p = (low + high) / 2;
      double minimum = (p - 1) * newton;
      double fitted =
          -step.slope * minimum / p * (1 - StrictMath.pow(Math.max(0, 1 - 1 / minimum), p));
      low = fitted < decrease ? p : low;
      high = fitted < decrease ? high : p;
    }
    double multiple = Math.min(MOST_MULTIPLE, 1 + SHARE_OF_WAY * ((low - 1) * newton - 1));
    return multiple > LEAST_MULTIPLE ? multiple : 1;
  }
}
