package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.internal.algebra.Bundles;
import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.internal.step.DenseModel;
import io.lambo.solver.internal.step.GlobalMinimum;
import java.util.Arrays;
import java.util.function.BiConsumer;

/** An orthonormal basis at one iterate, with its Hessian products and the model on it. */
final class GrowingSubspace {
  /** The most vectors that a basis can hold. */
  static final int MOST = 100;

  /** A vector of which less than this share is new adds only rounding error. */
  private static final double DEPENDENT = 1e-10;

  /**
   * If orthogonalisation leaves less than this share of a vector's squared norm, the vector is
   * orthogonalised again.
   */
  private static final double CANCELLED = 0.01;

  private static final int MOST_PASSES = 3;

  private final BiConsumer<double[], double[]> precondition;
  private final BiConsumer<double[], double[]> hessianTimes;
  private final LbfgsMemory memory;
  private final int n;
  private final double[][] basis = new double[MOST + 1][0];
  private final double[][] products = new double[MOST][0];
  private final double[][] hessian = new double[MOST][0];
  private final double[] slopes = new double[MOST];
  private final double[] weights = new double[2 * MOST + 2];
  private final double[][] columns = new double[2 * MOST + 2][0];
  private final double[] residual;
  private int size;
  private double secantDecrease;

  /** The length of the last vector that was offered to the basis. */
  private double offered;

  private double largestCurvature;

  /**
   * The rule for when a basis stops growing.
   *
   * @param dimension the most vectors in the basis
   * @param forcing the basis grows while the model's gradient is above this times ‖g‖
   * @param promise the basis also grows while the next vector should add this share to the decrease
   * @param toEdge whether growth stops once the step has reached the radius
   */
  record Growth(int dimension, double forcing, double promise, boolean toEdge) {}

  GrowingSubspace(
      int n,
      BiConsumer<double[], double[]> hessianTimes,
      BiConsumer<double[], double[]> precondition,
      LbfgsMemory memory) {
    this.precondition = precondition;
    this.n = n;
    this.hessianTimes = hessianTimes;
    this.memory = memory;
    residual = new double[n];
  }

  /** Returns the largest ‖Bv‖/‖v‖ seen since the units last changed. */
  double largestCurvature() {
    return largestCurvature;
  }

  /**
   * Minimises the model within the radius. At a new iterate the basis grows; after a rejection it
   * is reused as it is.
   */
  void solve(double[] g, double radius, Growth growth, TrialStep step) {
    boolean grows = size == 0;
    if (grows) {
      precondition.accept(g, next());
    }
    if (grows && !extend(g)) {
      // The preconditioner has overflowed or underflowed.
      Vectors.normalize(g, basis[0]);
      multiply(g);
    }
    secantDecrease =
        grows && !memory.isEmpty() ? offered * (slopes[0] - offered * hessian[0][0] / 2) : 0;
    double enough = grows ? growth.forcing() * Bundles.norm(g) : 0;
    DenseModel model = model();
    double[] y = new GlobalMinimum(model).withinRadius(radius);
    while (grows
        && size < Math.min(n, growth.dimension())
        && !(growth.toEdge() && Vectors.norm(y) > TrialStep.AT_RADIUS * radius)) {
      boolean large = residualNorm(g, y) > enough;
      precondition.accept(residual, next());
      if (!(large
              || (!memory.isEmpty()
                  && Bundles.dot(next(), residual) / 2 > -growth.promise() * model.at(y)))
          || !extend(g)) {
        break;
      }
      model = model();
      y = new GlobalMinimum(model).withinRadius(radius);
    }
    sum(y, basis, step.s);
    step.length = Vectors.norm(y);
    sum(y, products, step.product);
    step.dimension = size;
    step.slope = Vectors.dot(y, model.gradient());
    step.curvature = 2 * (model.at(y) - step.slope);
  }

  /**
   * Adds the basis vectors and their Hessian products to the L-BFGS preconditioner. They are made
   * conjugate first, so that one update does not undo another. That overwrites the basis, so call
   * {@link #clear} next.
   */
  void teach() {
    for (int i = 0; i < size; i++) {
      // Elimination on the small Hessian gives the multiples.
      for (int j = 0; j < i; j++) {
        weights[j] = hessian[j][j] > 0 ? -hessian[i][j] / hessian[j][j] : 0;
        for (int k = j + 1; k < size; k++) {
          hessian[i][k] += weights[j] * hessian[j][k];
        }
      }
      if (i > 0) {
        Bundles.combine(1, basis[i], weights, basis, i, basis[i]);
        Bundles.combine(1, products[i], weights, products, i, products[i]);
      }
      // Skip the earliest pairs if later ones, and the step's own pair, would evict them anyway.
      if (size - i < memory.room() || i == size - 1) {
        memory.add(basis[i], products[i], true);
      }
    }
  }

  /** Returns the decrease that the model predicts for the plain L-BFGS step. */
  double secantDecrease() {
    return secantDecrease;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Forgets the basis, for a new iterate. */
  void clear() {
    size = 0;
  }

  /** Forgets the basis, the L-BFGS memory and the largest curvature, for a change of units. */
  void reset() {
    clear();
    memory.clear();
    largestCurvature = 0;
  }

  private double[] next() {
    basis[size] = basis[size].length == 0 ? new double[n] : basis[size];
    return basis[size];
  }

  /**
   * Orthogonalises the next vector and adds it to the basis. Returns false if it is dependent on
   * the basis or not finite.
   */
  private boolean extend(double[] g) {
    double[] v = basis[size];
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      Bundles.dots(basis, size + 1, v, weights);
      double square = weights[size];
      double length = Vectors.norm(v, square);
      offered = pass == 0 ? length : offered;
      if (!(length > DEPENDENT * offered) || !Double.isFinite(length + 1 / length)) {
        return false;
      }
      // Pythagoras gives the length of what is left, unless most of the vector cancels.
      double left = 1;
      for (int j = 0; j < size; j++) {
        left -= (weights[j] / length) * (weights[j] / length);
      }
      double factor = left > CANCELLED ? 1 / (length * Math.sqrt(left)) : 1;
      Vectors.scale(-factor, weights, weights);
      Bundles.combine(factor, v, weights, basis, size, v);
      if (left > CANCELLED) {
        multiply(g);
        return true;
      }
    }
    return false;
  }

  /** Takes the next basis vector into the model. A product that is not finite counts as zero. */
  private void multiply(double[] g) {
    if (products[size].length == 0) {
      products[size] = new double[n];
      hessian[size] = new double[MOST];
    }
    double[] product = products[size];
    hessianTimes.accept(basis[size], product);
    System.arraycopy(basis, 0, columns, 0, size + 1);
    columns[size + 1] = product;
    Bundles.dots(columns, size + 2, product, weights);
    double square = weights[size + 1];
    double norm = Vectors.norm(product, square);
    if (Double.isFinite(norm)) {
      largestCurvature = Math.max(largestCurvature, norm);
    } else {
      Arrays.fill(product, 0);
      Arrays.fill(weights, 0);
    }
    slopes[size] = Bundles.dot(basis[size], g);
    System.arraycopy(weights, 0, hessian[size], 0, size + 1);
    for (int j = 0; j < size; j++) {
      hessian[j][size] = hessian[size][j];
    }
    size++;
  }

  private DenseModel model() {
    double[][] small = new double[size][];
    Arrays.setAll(small, i -> Arrays.copyOf(hessian[i], size));
    return new DenseModel(Arrays.copyOf(slopes, size), small);
  }

  /** Leaves in {@code residual} the part of the model's gradient g + Bs outside the subspace. */
  private double residualNorm(double[] g, double[] y) {
    for (int j = 0; j < size; j++) {
      columns[2 * j] = products[j];
      weights[2 * j] = y[j];
      columns[2 * j + 1] = basis[j];
      weights[2 * j + 1] = -slopes[j] - Vectors.dot(y, hessian[j]);
    }
    Bundles.combine(1, g, weights, columns, 2 * size, residual);
    return Bundles.norm(residual);
  }

  private void sum(double[] y, double[][] vectors, double[] out) {
    System.arraycopy(y, 1, weights, 0, size - 1);
    System.arraycopy(vectors, 1, columns, 0, size - 1);
    Bundles.combine(y[0], vectors[0], weights, columns, size - 1, out);
  }
}
