package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.algebra.Vectors;

/** Bounds the gradient's norm from values alone, for a user who has set a tolerance on it. */
final class GradientEstimate {
  /** The longer step, as a share of the variable; it is near ε^⅓. */
  private static final double STEP = 1e-5;

  /** The errors of a value that can add up in a slope from the shorter step. */
  private static final double ERRORS_IN_SLOPE = 8;

  private GradientEstimate() {}

  /**
   * Takes the larger of the slopes to the two sides of each variable, so that a kink never passes.
   * A side in which f rises does not count if a bound blocks the other.
   */
  static double normAtMost(Neighbourhood around) {
    Oracle oracle = around.oracle();
    double[] x = around.centre().x;
    double[] bounds = new double[x.length];
    for (int i : oracle.box().movable()) {
      double h = STEP * oracle.magnitudes().peak(i, x[i]);
      for (int sign = -1; sign <= 1; sign += 2) {
        double step = Math.min(h, oracle.box().room(i, x[i], sign));
        if (step > 0) {
          double slope = slope(around, i, sign * step);
          double error = ERRORS_IN_SLOPE * around.precision().noise() / step;
          boolean onBound = oracle.box().room(i, x[i], -sign) == 0;
          bounds[i] = Math.max(bounds[i], error + (onBound ? -slope : Math.abs(slope)));
        }
      }
    }
    return Vectors.norm(bounds);
  }

  /** Returns the one-sided slope away from x, by a difference of second order. */
  private static double slope(Neighbourhood around, int i, double step) {
    double[] d = new double[around.centre().x.length];
    d[i] = step;
    return (4 * around.change(d, 0.5) - around.change(d, 1)) / Math.abs(step);
  }
}
