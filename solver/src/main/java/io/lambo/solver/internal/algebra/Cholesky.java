package io.lambo.solver.internal.algebra;

import java.util.stream.IntStream;

/** The factor L of a symmetric positive definite matrix LLᵀ. */
public final class Cholesky {
  private final double[][] rows;

  /**
   * Factors a matrix, given by the rows of its lower triangle, which it overwrites and keeps.
   *
   * @param leastPivot no squared pivot is taken to be below this share of its diagonal entry, which
   *     guards a matrix that rounding has made singular
   */
  public Cholesky(double[][] rows, double leastPivot) {
    this.rows = rows;
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      for (int j = 0; j < i; j++) {
        row[j] = (row[j] - Vectors.dot(row, rows[j], 0, j)) / rows[j][j];
      }
      row[i] = Math.sqrt(Math.max(leastPivot * row[i], row[i] - Vectors.dot(row, row, 0, i)));
    }
  }

  /** Returns L⁻¹b. */
  public double[] solveLower(double[] b) {
    double[] y = new double[b.length];
    for (int i = 0; i < y.length; i++) {
      y[i] = (b[i] - Vectors.dot(rows[i], y, 0, i)) / rows[i][i];
    }
    return y;
  }

  /** Returns (LLᵀ)⁻¹b. */
  public double[] solve(double[] b) {
    double[] y = solveLower(b);
    for (int i = y.length - 1; i >= 0; i--) {
      y[i] /= rows[i][i];
      for (int j = 0; j < i; j++) {
        y[j] -= rows[i][j] * y[i];
      }
    }
    return y;
  }

  /** Returns the logarithm of the matrix's determinant. */
  public double logDeterminant() {
    return 2 * IntStream.range(0, rows.length).mapToDouble(i -> StrictMath.log(rows[i][i])).sum();
  }
}
