package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Rounding;
import io.lambo.solver.internal.algebra.Vectors;

/** Bounds the gradient's norm from values alone, for a user who has set a tolerance on it. */
final class GradientEstimate {

  /** The error of a slope is at most this many times the noise in a value, divided by the step. */
  private static final double ERRORS_IN_SLOPE = 8;

  private GradientEstimate() {}

  /**
   * Returns an upper estimate of the gradient's norm. Each variable contributes the larger of its
   * two one-sided slopes, so that a kink never passes the test. For a variable on a bound, a rise
   * of f away from the bound does not count.
   */
  static double normAtMost(Neighbourhood around) {
    Oracle oracle = around.oracle();
    double[] x = around.centre().x;
    double[] bounds = new double[x.length];
    for (int i : oracle.box().movable()) {
      double h = Rounding.DIFFERENCE_STEP * oracle.magnitudes().peak(i, x[i]);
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
