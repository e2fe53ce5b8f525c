package io.lambo.solver.internal.adaptive;

/**
 * How far to go on when a step gains more than the quadratic model promised.
 *
 * <p>That is the mark of a function that grows faster than a square: far from the minimum of x⁴,
 * Newton's step covers a third of the way. So fit c·(1 − t/T)ᵖ, with p from 2 to 8, to the slope
 * and curvature at the start and the decrease at t = 1, and go most of the way to its minimum T.
 */
final class Stretch {
  private static final double MOST = 10;
  private static final int HALVINGS = 20;

  private Stretch() {}

  /** Returns the multiple of the step to try, or 1 if none is worth a value. */
  static double of(Move move, double decrease) {
    if (move.kind != Move.Kind.NEWTON || !(move.ratio > 1.03) || move.curvature <= 0) {
      return 1;
    }
    double newton = -move.slope / move.curvature;
    double low = 2;
    double high = 8;
    for (int k = 0; k < HALVINGS; k++) {
      double p = (low + high) / 2;
      double minimum = (p - 1) * newton;
      double fitted =
          -move.slope * minimum / p * (1 - StrictMath.pow(Math.max(0, 1 - 1 / minimum), p));
      low = fitted < decrease ? p : low;
      high = fitted < decrease ? high : p;
    }
    double stretch = Math.min(MOST, 1 + 0.9 * ((low - 1) * newton - 1));
    return stretch > 2 ? stretch : 1;
  }
}
