package io.lambo.solver.arrays;

import java.util.Arrays;

/** Functions of x that are a matrix times x, plus constants. */
@SuppressWarnings("ArrayRecordComponent") // These records are never compared.
public record LinearRows(CsrMatrix matrix, double[] constants) {

  /**
   * Returns the given rows of a function, which must be linear, from its Jacobian and its values at
   * x.
   */
  public static LinearRows of(int[] rows, CsrMatrix jacobian, double[] values, double[] x) {
    CsrMatrix.Builder chosen = new CsrMatrix.Builder(rows.length, x.length);
    for (int i = 0; i < rows.length; i++) {
      for (int k = jacobian.rowStarts()[rows[i]]; k < jacobian.rowStarts()[rows[i] + 1]; k++) {
        chosen.add(i, jacobian.columns()[k], jacobian.values()[k]);
      }
    }
    CsrMatrix matrix = chosen.build();
    double[] products = matrix.times(x);
    double[] constants = new double[rows.length];
    Arrays.setAll(constants, i -> values[rows[i]] - products[i]);
    return new LinearRows(matrix, constants);
  }
}
