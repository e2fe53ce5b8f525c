package io.lambo.solver.internal.adaptive;

import io.lambo.solver.internal.algebra.Vectors;
import org.jspecify.annotations.Nullable;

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

  /**
   * Writes M⁻¹r over {@code out}, by Nocedal's two loops. Long vectors make them wait on memory, so
   * each update shares its pass with the dot product that follows.
   */
  void apply(double[] r, double[] out) {
    Vectors.copy(r, out);
    if (isEmpty()) {
      return;
    }
    double dot = Vectors.dot(steps[newest], out);
    for (int age = 0; age < size; age++) {
      int i = slot(age);
      weights[i] = dot / curvatures[i];
      dot = addThenDot(-weights[i], changes[i], out, age + 1 < size ? steps[slot(age + 1)] : null);
    }
    Vectors.scale(scale, out, out);
    dot = Vectors.dot(changes[slot(size - 1)], out);
    for (int age = size - 1; age >= 0; age--) {
      int i = slot(age);
      dot =
          addThenDot(
              weights[i] - dot / curvatures[i],
              steps[i],
              out,
              age > 0 ? changes[slot(age - 1)] : null);
    }
  }

  private int slot(int age) {
    return Math.floorMod(newest - age, steps.length);
  }

  private static double addThenDot(double c, double[] a, double[] out, double @Nullable [] next) {
    if (next != null) {
      return Vectors.addThenDot(c, a, out, next);
    }
    Vectors.add(c, a, out);
    return 0;
  }
}
