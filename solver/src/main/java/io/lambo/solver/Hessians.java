package io.lambo.solver;

import io.lambo.solver.arrays.CsrMatrix;
import java.util.function.BiConsumer;

/** Makes whole Hessians from products, and makes any Hessian exactly symmetric. */
final class Hessians {
  /** The most variables of a dense Hessian, which then takes about 50 MB. */
  static final int MOST_DENSE = 2000;

  private Hessians() {}

  /** Returns the dense matrix of n products, each of which is written over its second argument. */
  static CsrMatrix byProducts(int n, BiConsumer<double[], double[]> product) {
    if (n > MOST_DENSE) {
      throw new IllegalArgumentException(
          "this problem's Hessian is dense, and may have at most "
              + MOST_DENSE
              + " variables, not "
              + n
              + "; use Hessian products");
    }
    double[][] rows = new double[n][n];
    for (int j = 0; j < n; j++) {
      double[] unit = new double[n];
      unit[j] = 1;
      product.accept(unit, rows[j]);
    }
    return CsrMatrix.ofRows(n, rows);
  }

  /**
   * Returns the matrix with its lower triangle mirrored, since rounding and noise may part the two.
   */
  static CsrMatrix symmetric(CsrMatrix matrix) {
    double[] values = matrix.values().clone();
    for (int i = 0; i < matrix.rowCount(); i++) {
      for (int k = matrix.rowStarts()[i]; k < matrix.rowStarts()[i + 1]; k++) {
        int mirror = matrix.columns()[k] < i ? matrix.indexOf(matrix.columns()[k], i) : -1;
        if (mirror >= 0) {
          values[mirror] = values[k];
        }
      }
    }
    return matrix.withValues(values);
  }
}
