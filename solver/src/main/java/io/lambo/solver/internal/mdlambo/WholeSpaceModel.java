package io.lambo.solver.internal.mdlambo;

import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.internal.step.Model;

/**
 * The Taylor model in the whole space, known only through products.
 *
 * <p>After a rejected step the Krylov process retraces its path, so the first products are kept, as
 * many as fit in 4 MB and at least 4. Later ones are computed, and counted, again.
 */
final class WholeSpaceModel implements Model {
  private static final int KEPT_DOUBLES = 1 << 19;

  private final Frame frame;
  private final double[][] kept;
  private int known;

  WholeSpaceModel(Frame frame) {
    this.frame = frame;
    int n = frame.dimension();
    kept = new double[(int) Math.min(2L * n, Math.max(4, KEPT_DOUBLES / n))][n];
  }

  /** Starts afresh at a new iterate. */
  void forget() {
    known = 0;
  }

  @Override
  public double[] gradient() {
    return frame.gradient();
  }

  @Override
  public void times(double[] v, double[] out) {
    frame.multiply(v, out);
  }

  @Override
  public void krylovTimes(int index, double[] v, double[] out) {
    if (index < known) {
      Vectors.copy(kept[index], out);
      return;
    }
    double[] paidFor = index == 0 ? frame.knownProduct(v) : null;
    if (paidFor != null) {
      Vectors.copy(paidFor, out);
    } else {
      times(v, out);
    }
    if (index == known && known < kept.length) {
      Vectors.copy(out, kept[known++]);
    }
  }
}
