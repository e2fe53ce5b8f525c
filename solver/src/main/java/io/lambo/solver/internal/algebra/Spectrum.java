package io.lambo.solver.internal.algebra;

import java.util.Arrays;

/**
 * The eigenvalues and orthonormal eigenvectors of a symmetric matrix: Householder reduction to
 * tridiagonal form, then implicit QR steps with Wilkinson's shift (Golub and Van Loan, Matrix
 * Computations, section 8.3). Eigenvalues are in no particular order.
 */
public final class Spectrum {
  private static final int STEPS_PER_EIGENVALUE = 60;

  private final double[] values;
  private final double[] beside;
  private final double[][] vectors;

  private Spectrum(int n) {
    values = new double[n];
    beside = new double[n];
    vectors = new double[n][n];
    for (int i = 0; i < n; i++) {
      vectors[i][i] = 1;
    }
  }

  /** Decomposes a symmetric matrix, which is left as it is. */
  public static Spectrum of(double[][] matrix) {
    int n = matrix.length;
    double largest = 0;
    for (double[] row : matrix) {
      largest = Math.max(largest, Vectors.maxNorm(row));
    }
    // A power of two scales without rounding, and keeps the squares below in range.
    double unit = largest > 0 ? Math.scalb(1.0, Math.max(-1000, Math.getExponent(largest))) : 1;
    double[][] work = new double[n][n];
    for (int i = 0; i < n; i++) {
      Vectors.scale(1 / unit, matrix[i], work[i]);
    }
    Spectrum spectrum = new Spectrum(n);
    spectrum.reduce(work);
    spectrum.diagonalise();
    Vectors.scale(unit, spectrum.values, spectrum.values);
    return spectrum;
  }

  /** Returns the eigenvalues. */
  public double[] values() {
    return values;
  }

  /** Returns the eigenvectors, in the order of {@link #values}. */
  public double[][] vectors() {
    return vectors;
  }

  /** Returns the coordinates of v along the eigenvectors. */
  public double[] toEigenbasis(double[] v) {
    double[] coordinates = new double[values.length];
    Vectors.multiply(vectors, v, coordinates);
    return coordinates;
  }

  /** Returns the vector with these coordinates along the eigenvectors. */
  public double[] fromEigenbasis(double[] coordinates) {
    double[] v = new double[values.length];
    Vectors.combine(coordinates, vectors, v);
    return v;
  }

  /** Returns H⁺v, with eigenvalues below {@code cutoff} times the largest taken as zero. */
  public double[] pseudoInverseTimes(double[] v, double cutoff) {
    double floor = cutoff * Vectors.maxNorm(values);
    double[] coordinates = toEigenbasis(v);
    for (int i = 0; i < values.length; i++) {
      coordinates[i] = Math.abs(values[i]) > floor ? coordinates[i] / values[i] : 0;
    }
    return fromEigenbasis(coordinates);
  }

  private void reduce(double[][] a) {
    int n = a.length;
    double[] u = new double[n];
    double[] w = new double[n];
    for (int k = 0; k < n; k++) {
      values[k] = a[k][k];
      if (k == n - 1) {
        break;
      }
      Arrays.fill(u, 0);
      System.arraycopy(a[k], k + 2, u, k + 2, n - k - 2);
      beside[k] = a[k][k + 1];
      if (Vectors.maxNorm(u) == 0) {
        continue;
      }
      // The reflection I − 2uuᵀ clears row and column k past the first off-diagonal entry.
      u[k + 1] = a[k][k + 1];
      beside[k] = -Math.copySign(Vectors.norm(u), u[k + 1]);
      u[k + 1] -= beside[k];
      Vectors.normalize(u, u);
      Vectors.multiply(a, u, w);
      Vectors.add(-Vectors.dot(u, w), u, w);
      for (int i = k + 1; i < n; i++) {
        Vectors.add(-2 * u[i], w, a[i]);
        Vectors.add(-2 * w[i], u, a[i]);
      }
      Vectors.combine(u, vectors, w);
      for (int i = k + 1; i < n; i++) {
        Vectors.add(-2 * u[i], w, vectors[i]);
      }
    }
  }

  private void diagonalise() {
    int last = values.length - 1;
    for (int steps = STEPS_PER_EIGENVALUE * values.length; last > 0 && steps > 0; steps--) {
      int first = last;
      while (first > 0 && !isNegligible(first - 1)) {
        first--;
      }
      if (first == last) {
        last--;
      } else {
        chaseBulge(first, last);
      }
    }
  }

  private boolean isNegligible(int k) {
    double neighbours = Math.abs(values[k]) + Math.abs(values[k + 1]);
    return Math.abs(beside[k]) <= Vectors.EPSILON * neighbours + 1e-100;
  }

  private void chaseBulge(int first, int last) {
    double half = (values[last - 1] - values[last]) / 2;
    double corner = beside[last - 1] * beside[last - 1];
    double shift =
        values[last] - corner / (half + Math.copySign(Math.sqrt(half * half + corner), half));
    double x = values[first] - shift;
    double bulge = beside[first];
    for (int k = first; k < last; k++) {
      double r = Math.sqrt(x * x + bulge * bulge);
      double c = r == 0 ? 1 : x / r;
      double s = r == 0 ? 0 : bulge / r;
      if (k > first) {
        beside[k - 1] = r;
      }
      double upper = values[k];
      double lower = values[k + 1];
      double off = beside[k];
      values[k] = c * c * upper + 2 * c * s * off + s * s * lower;
      values[k + 1] = s * s * upper - 2 * c * s * off + c * c * lower;
      beside[k] = c * s * (lower - upper) + (c * c - s * s) * off;
      x = beside[k];
      if (k + 1 < last) {
        bulge = s * beside[k + 1];
        beside[k + 1] *= c;
      }
      rotate(c, s, vectors[k], vectors[k + 1]);
    }
  }

  static void rotate(double c, double s, double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      double first = a[i];
      a[i] = c * first + s * b[i];
      b[i] = c * b[i] - s * first;
    }
  }
}
