package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;

/** Looks for lower points where no local model would: at 0, and further on. */
final class DistantProbes {
  /**
   * A path counts as level for ever if f is still unchanged at this multiple of the path's length.
   */
  private static final double FOR_EVER = 1e3;

  /** A path shorter than this share of x says nothing of where f is heading. */
  private static final double SHORT_PATH = 0.1;

  private DistantProbes() {}

  /** Sets the vanishing variables to 0, which steps that shrink with them would never reach. */
  static void tryZero(Neighbourhood around) {
    Oracle oracle = around.oracle();
    double[] x = around.centre().x;
    double[] point = new double[x.length];
    Arrays.setAll(
        point, i -> oracle.magnitudes().hasVanished(i, x[i]) ? oracle.box().clip(i, 0) : x[i]);
    if (!Arrays.equals(point, x)) {
      around.changeAt(point);
    }
  }

  /**
   * Probes further along the line from the start through x, and returns whether f stays level on
   * it.
   */
  static boolean levelsOff(Neighbourhood around) {
    double[] x = around.centre().x;
    double[] path = new double[x.length];
    Vectors.combine(1, x, -1, around.oracle().magnitudes().start(), path);
    boolean hasFallen =
        around.oracle().firstValue() - around.centre().f > around.precision().rise();
    if (!hasFallen
        || around.sizeAlong(path) > 1 / SHORT_PATH
        || around.oracle().box().longestStep(x, path) < FOR_EVER) {
      return false;
    }
    double tolerance = around.precision().tolerance();
    double change = around.change(path, 1);
    double before = 0;
    for (double t = 4; change < before - tolerance && t < FOR_EVER; t *= 4) {
      before = change;
      change = around.change(path, t);
    }
    return !around.foundLower()
        && Math.abs(change) <= tolerance
        && Math.abs(around.change(path, FOR_EVER)) <= tolerance;
  }
}
