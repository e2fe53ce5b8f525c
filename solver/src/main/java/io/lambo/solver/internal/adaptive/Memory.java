package io.lambo.solver.internal.adaptive;

import io.lambo.solver.internal.algebra.Vectors;

/** The L-BFGS approximation M⁻¹ of the inverse Hessian, in a ring of arrays allocated once. */
final class Memory {
  private static final double LEAST_COSINE = 1e-10;

  private final double[][] steps;
  private final double[][] changes;
  private final double[] curvatures;
  private final double[] weights;
  private int size;
  private int newest = -1;
  private double scale = 1;

  Memory(int capacity, int n) {
    steps = new double[capacity][n];
    changes = new double[capacity][n];
    curvatures = new double[capacity];
    weights = new double[capacity];
  }

  boolean isEmpty() {
    return size == 0;
  }

  /**
   * Learns that the step s changes the gradient by y, unless that would make M indefinite.
   *
   * @param rescale whether this pair also sets the scale of the directions that no pair covers
   */
  void add(double[] s, double[] y, boolean rescale) {
    double curvature = Vectors.dot(s, y);
    double change = Vectors.norm(y);
    if (!(curvature > LEAST_COSINE * Vectors.norm(s) * change) || !Double.isFinite(curvature)) {
      return;
    }
    if (rescale || isEmpty()) {
      scale = curvature / change / change;
    }
    newest = (newest + 1) % steps.length;
    size = Math.min(size + 1, steps.length);
    Vectors.copy(s, steps[newest]);
    Vectors.copy(y, changes[newest]);
    curvatures[newest] = curvature;
  }

  /** Writes M⁻¹r over {@code out}, by Nocedal's two loops. */
  void apply(double[] r, double[] out) {
    Vectors.copy(r, out);
    for (int age = 0; age < size; age++) {
      int i = Math.floorMod(newest - age, steps.length);
      weights[i] = Vectors.dot(steps[i], out) / curvatures[i];
      Vectors.add(-weights[i], changes[i], out);
    }
    Vectors.scale(scale, out, out);
    for (int age = size - 1; age >= 0; age--) {
      int i = Math.floorMod(newest - age, steps.length);
      Vectors.add(weights[i] - Vectors.dot(changes[i], out) / curvatures[i], steps[i], out);
    }
  }
}
