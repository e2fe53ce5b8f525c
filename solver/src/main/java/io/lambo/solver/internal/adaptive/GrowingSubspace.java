package io.lambo.solver.internal.adaptive;

import io.lambo.solver.Search;
import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.internal.step.DenseModel;
import io.lambo.solver.internal.step.GlobalMinimum;
import java.util.Arrays;

/** An orthonormal basis at one iterate, with its Hessian products and the model on it. */
final class GrowingSubspace {
  private static final double DEPENDENT = 1e-10;

  private final Search search;
  private final Memory memory;
  private final double forcing;
  private final double[][] basis;
  private final double[][] products;
  private final double[] residual;
  private final double[] slopes;
  private final double[][] hessian;
  private int size;
  private double largestCurvature;

  GrowingSubspace(Search search, Memory memory, int dimension, double forcing) {
    int n = search.size();
    int most = Math.min(n, dimension);
    this.search = search;
    this.memory = memory;
    this.forcing = forcing;
    basis = new double[most][n];
    products = new double[most][n];
    residual = new double[n];
    slopes = new double[most];
    hessian = new double[most][most];
  }

  /** Returns the largest ‖Bv‖/‖v‖ seen in the run. */
  double largestCurvature() {
    return largestCurvature;
  }

  /**
   * Minimises the model within the radius. At a new iterate the basis grows until the model's
   * gradient at the minimiser is small; after a rejection it is reused as it is.
   */
  void solve(double[] x, double[] g, double radius, Move move) {
    boolean grows = size == 0;
    if (grows && !extend(x, g, g)) {
      // The preconditioner has overflowed or underflowed.
      Vectors.normalize(g, basis[0]);
      multiply(x, g);
    }
    double enough = forcing * Vectors.norm(g);
    double[] y = minimiser(radius);
    Vectors.combine(y, products, move.product);
    while (grows
        && size < basis.length
        && residualNorm(g, move.product, y) > enough
        && extend(x, g, residual)) {
      y = minimiser(radius);
      Vectors.combine(y, products, move.product);
    }
    Vectors.combine(y, basis, move.step);
    move.dimension = size;
  }

  /**
   * Passes what the products showed to the preconditioner. They are made conjugate first, so that
   * one update does not undo another. That spoils the basis, so clear it next.
   */
  void teach() {
    double[] curvatures = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        if (curvatures[j] > 0) {
          double overlap = Vectors.dot(products[j], basis[i]) / curvatures[j];
          Vectors.add(-overlap, basis[j], basis[i]);
          Vectors.add(-overlap, products[j], products[i]);
        }
      }
      curvatures[i] = Vectors.dot(basis[i], products[i]);
      memory.add(basis[i], products[i], true);
    }
  }

  /** Forgets the basis, for a new iterate. */
  void clear() {
    size = 0;
  }

  /** Adds what is new in M⁻¹r, and returns whether there was any. */
  private boolean extend(double[] x, double[] g, double[] r) {
    double[] v = basis[size];
    memory.apply(r, v);
    double before = size == 0 ? 0 : Vectors.norm(v);
    for (int pass = 0; pass < 2; pass++) {
      for (int j = 0; j < size; j++) {
        Vectors.add(-Vectors.dot(basis[j], v), basis[j], v);
      }
    }
    double left = Vectors.normalize(v, v);
    if (!(left > DEPENDENT * before) || !Double.isFinite(left)) {
      return false;
    }
    multiply(x, g);
    return true;
  }

  /** Takes the next basis vector into the model. A product that is not finite counts as zero. */
  private void multiply(double[] x, double[] g) {
    double[] product = products[size];
    search.hessianProduct(x, basis[size], product);
    double norm = Vectors.norm(product);
    if (Double.isFinite(norm)) {
      largestCurvature = Math.max(largestCurvature, norm);
    } else {
      Arrays.fill(product, 0);
    }
    slopes[size] = Vectors.dot(basis[size], g);
    for (int j = 0; j <= size; j++) {
      hessian[size][j] = Vectors.dot(basis[j], product);
      hessian[j][size] = hessian[size][j];
    }
    size++;
  }

  private double[] minimiser(double radius) {
    double[][] small = new double[size][];
    Arrays.setAll(small, i -> Arrays.copyOf(hessian[i], size));
    return new GlobalMinimum(new DenseModel(Arrays.copyOf(slopes, size), small))
        .withinRadius(radius);
  }

  /** Leaves in {@code residual} the part of the model's gradient g + Bs outside the subspace. */
  private double residualNorm(double[] g, double[] product, double[] y) {
    Vectors.combine(1, g, 1, product, residual);
    for (int j = 0; j < size; j++) {
      Vectors.add(-slopes[j] - Vectors.dot(y, hessian[j]), basis[j], residual);
    }
    return Vectors.norm(residual);
  }
}
