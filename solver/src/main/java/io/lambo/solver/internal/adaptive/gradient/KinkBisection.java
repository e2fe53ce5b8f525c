package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;

/**
 * Finds out whether the gradient jumps between two points. Halving the segment halves the change of
 * a smooth gradient, but leaves a jump whole in one of the halves.
 */
final class KinkBisection {
  /** Enough halvings to isolate one of some hundreds of kinks. */
  private static final int MOST_HALVINGS = 14;

  /** A jump is proven when this many halvings in a row each keep this share of the change. */
  private static final int WHOLE_HALVINGS = 5;

  private static final double WHOLE = 0.9;

  private KinkBisection() {}

  /**
   * Whether the gradient jumps between two points. Both must have their gradients, and neither is
   * changed.
   */
  static boolean findsJump(Oracle oracle, Iterate one, Iterate other) {
    Iterate left = one;
    Iterate right = other;
    double change = change(oracle, one, left, right);
    int whole = 0;
    for (int k = 0; whole < WHOLE_HALVINGS && k - whole <= MOST_HALVINGS - WHOLE_HALVINGS; k++) {
      Iterate middle = new Iterate(new double[one.x.length]);
      Vectors.combine(1, right.x, -1, left.x, middle.x);
      oracle.box().move(left.x, 0.5, middle.x, middle.x);
      oracle.gradient(middle.x, middle.g);
      double inLeft = change(oracle, one, left, middle);
      double inRight = change(oracle, one, middle, right);
      double larger = Math.max(inLeft, inRight);
      // Noise in the gradient shows in both halves, and a jump in only one.
      whole = larger > WHOLE * (inLeft + inRight) && larger > WHOLE * change ? whole + 1 : 0;
      change = larger;
      left = inLeft >= inRight ? left : middle;
      right = inLeft >= inRight ? middle : right;
    }
    return whole == WHOLE_HALVINGS;
  }

  private static double change(Oracle oracle, Iterate near, Iterate from, Iterate to) {
    double[] change = new double[from.x.length];
    Arrays.setAll(change, i -> (to.g[i] - from.g[i]) * oracle.magnitudes().peak(i, near.x[i]));
    return Vectors.norm(change);
  }
}
