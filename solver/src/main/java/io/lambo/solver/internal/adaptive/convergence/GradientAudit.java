package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Magnitudes;
import io.lambo.solver.internal.adaptive.objective.Rounding;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether the values refute the gradient. They do so only along a line on which the
 * slopes to both sides agree with each other, at two lengths, so that no kink, wall or noise is the
 * cause.
 */
final class GradientAudit {
  // The lengths that are tried, as shares of the variables.
  private static final double LONGEST = 1e-2;
  private static final double SHORTEST = 1e-11;
  private static final double SHRINKAGE = 0.1;

  /**
   * The gradient's slope must differ from the measured slopes by this many times their own
   * disagreement.
   */
  private static final double MARGIN = 10;

  /** A mismatch below this share of the slope may be the gradient's own rounding error. */
  private static final double LEAST_ERROR = 1e-3;

  private GradientAudit() {}

  /**
   * Whether the values contradict the gradient, either along the direction of steepest descent or
   * toward a lower point that was found.
   */
  static boolean refutesGradient(Neighbourhood around, @Nullable Iterate lower) {
    Iterate at = around.centre();
    Magnitudes sizes = around.oracle().magnitudes();
    return refutes(around, i -> -at.g[i] * sizes.of(i, at.x[i]) * sizes.of(i, at.x[i]))
        || (lower != null && refutes(around, i -> lower.x[i] - at.x[i]));
  }

  private static boolean refutes(Neighbourhood around, IntToDoubleFunction entries) {
    Iterate at = around.centre();
    Box box = around.oracle().box();
    double[] d = new double[at.x.length];
    double[] back = new double[d.length];
    Arrays.setAll(
        d,
        i -> box.room(i, at.x[i], 1) * box.room(i, at.x[i], -1) > 0 ? entries.applyAsDouble(i) : 0);
    Vectors.scale(-1, d, back);
    double share = around.oracle().magnitudes().shareMoved(at.x, d);
    double room = Math.min(box.longestStep(at.x, d), box.longestStep(at.x, back));
    double claimed = Vectors.dot(at.g, d);
    // Where terms cancel so that f is 0, its rounding error comes from its first value.
    double size = Math.abs(at.f) + Rounding.HARMLESS_SHARE * Math.abs(around.oracle().firstValue());
    double before = Double.NaN;
    for (double moved = LONGEST; moved > SHORTEST && share > 0; moved *= SHRINKAGE) {
      double t = moved / share;
      double ahead = t <= room ? around.change(d, t) / t : Double.NaN;
      double behind = t <= room ? around.change(d, -t) / -t : Double.NaN;
      double error = (ahead + behind) / 2 - claimed;
      double doubt = Math.abs(ahead - behind) + around.precision().tolerance() / t;
      boolean clear =
          ahead != 0
              && Math.abs(error) * t > Rounding.HARMLESS_SHARE * size
              && Math.abs(error) > MARGIN * doubt + LEAST_ERROR * Math.abs(claimed);
      if (clear && Math.abs(error) > MARGIN * Math.abs(error - before)) {
        return true;
      }
      before = error;
    }
    return false;
  }
}
