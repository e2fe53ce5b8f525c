package io.lambo.solver;

import io.lambo.solver.arrays.CsrMatrix;
import java.util.Arrays;

/**
 * Compares a Jacobian with central differences, as {@link DerivativeCheck} does a gradient. Each
 * error is relative to the largest entry of its own row.
 */
public final class JacobianCheck {

  /** A slope below this share of its row's value is mostly lost in the rounding of that value. */
  private static final double SHARE_OF_VALUE = 1e-4;

  /**
   * A row whose slopes are all below this share of the matrix's largest has no effect on a solver.
   */
  private static final double SHARE_OF_MATRIX = 1e-12;

  private JacobianCheck() {}

  /**
   * Returns the entry that agrees worst with finite differences near a point. It checks every
   * column, or 200 evenly spaced columns if there are more.
   */
  public static DerivativeCheck.Entry worstEntry(
      VectorFunction.WithJacobian function, double[] near) {
    DifferencePoint point = new DifferencePoint(near);
    CsrMatrix jacobian = function.jacobian(point.x());
    double[] largest =
        Arrays.stream(function.values(point.x()))
            .map(value -> Double.isFinite(value) ? SHARE_OF_VALUE * Math.abs(value) : 0)
            .toArray();
    for (int i = 0; i < largest.length; i++) {
      for (int k = jacobian.rowStarts()[i]; k < jacobian.rowStarts()[i + 1]; k++) {
        double scaled = Math.abs(jacobian.values()[k]) * point.size(jacobian.columns()[k]);
        largest[i] = Double.isFinite(scaled) ? Math.max(largest[i], scaled) : largest[i];
      }
    }
    double least = SHARE_OF_MATRIX * Arrays.stream(largest).max().orElse(0);
    DerivativeCheck.Entry worst = ClosestDifference.NONE;
    for (int j : point.columns()) {
      ClosestDifference[] rows = new ClosestDifference[largest.length];
      Arrays.setAll(
          rows,
          i -> {
            int k = jacobian.indexOf(i, j);
            return new ClosestDifference(
                i,
                j,
                k < 0 ? 0 : jacobian.values()[k],
                Math.max(least, largest[i]) / point.size(j));
          });
      worst = ClosestDifference.worse(worst, point.worst(j, x -> function.values(x).clone(), rows));
    }
    return worst;
  }
}
