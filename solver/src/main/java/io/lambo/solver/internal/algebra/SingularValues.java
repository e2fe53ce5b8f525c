package io.lambo.solver.internal.algebra;

import java.util.Arrays;

/**
 * The singular value decomposition A = UΣVᵀ of a matrix with few columns. Householder reflections
 * make it triangular, and plane rotations then make its columns orthogonal (Hestenes 1958). AᵀA is
 * never formed, so the small singular values keep their digits.
 */
public final class SingularValues {
  private static final int SWEEPS = 40;

  private final double[][] reflections;
  private final double[][] scaledLeft;
  private final double[][] right;

  /** Decomposes the matrix with these columns, which it overwrites and keeps. */
  public SingularValues(double[][] columns) {
    int n = columns.length;
    int rows = Math.min(n, columns[0].length);
    reflections = Arrays.copyOf(columns, rows);
    scaledLeft = new double[n][rows];
    right = new double[n][n];
    for (int j = 0; j < n; j++) {
      right[j][j] = 1;
      double[] column = columns[j];
      reflect(column, Math.min(j, rows));
      System.arraycopy(column, 0, scaledLeft[j], 0, Math.min(j, rows));
      if (j < rows) {
        Arrays.fill(column, 0, j, 0);
        scaledLeft[j][j] = -Math.copySign(Vectors.norm(column), column[j]);
        column[j] -= scaledLeft[j][j];
        Vectors.normalize(column, column);
      }
    }
    int sweeps = 0;
    while (sweeps < SWEEPS && sweep()) {
      sweeps++;
    }
  }

  /** Returns the squares of the singular values, in no order. */
  public double[] squares() {
    return Arrays.stream(scaledLeft).mapToDouble(column -> Vectors.dot(column, column)).toArray();
  }

  /** Returns the right singular vectors, in the order of {@link #squares}. */
  public double[][] vectors() {
    return right;
  }

  /** Returns ΣUᵀb, which is Aᵀb in the basis of the right singular vectors. */
  public double[] transposeTimes(double[] b) {
    double[] rotated = b.clone();
    reflect(rotated, reflections.length);
    double[] coordinates = new double[right.length];
    Vectors.multiply(scaledLeft, rotated, coordinates);
    return coordinates;
  }

  private void reflect(double[] column, int count) {
    for (int k = 0; k < count; k++) {
      Vectors.add(-2 * Vectors.dot(reflections[k], column), reflections[k], column);
    }
  }

  /**
   * Makes one Jacobi sweep over all pairs of columns, and returns whether any pair needed a
   * rotation.
   */
  private boolean sweep() {
    boolean turned = false;
    for (int p = 0; p < right.length; p++) {
      for (int q = p + 1; q < right.length; q++) {
        double a = Vectors.norm(scaledLeft[p]);
        double b = Vectors.norm(scaledLeft[q]);
        double overlap = Vectors.dot(scaledLeft[p], scaledLeft[q]);
        double zeta = (b - a) * (b + a) / (2 * overlap);
        double t = Math.copySign(1, zeta) / (Math.abs(zeta) + Math.sqrt(1 + zeta * zeta));
        if (Math.abs(overlap) > 4 * Vectors.EPSILON * a * b && t != 0) {
          double c = 1 / Math.sqrt(1 + t * t);
          Spectrum.rotate(c, -c * t, scaledLeft[p], scaledLeft[q]);
          Spectrum.rotate(c, -c * t, right[p], right[q]);
          turned = true;
        }
      }
    }
    return turned;
  }
}
