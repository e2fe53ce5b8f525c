package io.lambo.solver.internal.step;

import io.lambo.solver.internal.algebra.Vectors;

/**
 * Minimises a cubic model over growing Krylov spaces of g. The basis is kept, and kept orthogonal,
 * so its size is limited: 200 vectors or 256 MB, and at least 8.
 */
final class Lanczos {
  private static final int MAX_VECTORS = 200;
  private static final int MAX_DOUBLES = 1 << 25;

  private final double[] diagonal = new double[MAX_VECTORS];
  private final double[] beside = new double[MAX_VECTORS];
  private double[][] basis = {};
  private double[] product = {};

  /** Writes the minimiser over y, and returns the quadratic part of the model there. */
  double minimize(Model model, double weight, double tolerance, double[] y) {
    int n = y.length;
    if (product.length != n) {
      product = new double[n];
      basis = new double[Math.min(Math.min(n, MAX_VECTORS), Math.max(8, MAX_DOUBLES / n))][n];
    }
    Vectors.scale(-1, model.gradient(), basis[0]);
    double gradientNorm = Vectors.normalize(basis[0], basis[0]);
    int nextTest = 1;
    for (int k = 1; ; k++) {
      model.krylovTimes(k - 1, basis[k - 1], product);
      diagonal[k - 1] = Vectors.dot(basis[k - 1], product);
      double before = Vectors.norm(product);
      for (int pass = 0; pass < 2; pass++) {
        for (int j = k - 1; j >= 0; j--) {
          Vectors.add(-Vectors.dot(basis[j], product), basis[j], product);
        }
      }
      beside[k - 1] = Vectors.norm(product);
      boolean last = k == basis.length || !(beside[k - 1] > 1e-14 * before);
      if (last || k == nextTest) {
        // A convergence test costs O(k³), so beyond eight vectors the basis grows by an eighth
        // between tests.
        nextTest += 1 + k / 8;
        DenseModel small = tridiagonalModel(k, gradientNorm);
        double[] z = new GlobalMinimum(small).underCubic(weight);
        if (last || beside[k - 1] * Math.abs(z[k - 1]) < tolerance) {
          Vectors.combine(z, basis, y);
          return small.at(z);
        }
      }
      Vectors.normalize(product, basis[k]);
    }
  }

  private DenseModel tridiagonalModel(int k, double gradientNorm) {
    DenseModel model = DenseModel.linear(new double[k]);
    model.gradient()[0] = -gradientNorm;
    for (int i = 0; i < k; i++) {
      model.hessian()[i][i] = diagonal[i];
      if (i > 0) {
        model.hessian()[i][i - 1] = beside[i - 1];
        model.hessian()[i - 1][i] = beside[i - 1];
      }
    }
    return model;
  }
}
