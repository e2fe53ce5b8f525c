package io.lambo.solver;

import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.DifferenceProduct;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Hessian products by a forward difference of gradients: one gradient for each product. */
final class GradientDifferences {
  private final BiConsumer<double[], double[]> gradient;
  private final double[] base;
  private final double[] baseGradient;
  private final Box box;
  private final DifferenceProduct difference;
  private final DifferenceProduct unbounded;

  GradientDifferences(int n, Box box, BiConsumer<double[], double[]> gradient) {
    this.gradient = gradient;
    base = new double[n];
    baseGradient = new double[n];
    this.box = box;
    unbounded = new DifferenceProduct(new Box(Bounds.none(n)), gradient);
    difference = new DifferenceProduct(box, gradient);
    Arrays.fill(base, Double.NaN);
  }

  /**
   * Stores a gradient that is already known at x, so that a product at x need not compute it again.
   */
  void remember(double[] x, double[] known) {
    Vectors.copy(x, base);
    Vectors.copy(known, baseGradient);
  }

  void product(double[] x, double[] v, double[] out) {
    double length = Vectors.norm(v);
    if (length == 0) {
      Arrays.fill(out, 0);
      return;
    }
    if (!Arrays.equals(x, base)) {
      gradient.accept(x, baseGradient);
      Vectors.copy(x, base);
    }
    // The step is √ε of the size of the variables that v moves, so that a large variable elsewhere
    // does not coarsen it.
    double size = 0;
    for (int i = 0; i < x.length; i++) {
      size += Math.abs(v[i] / length) * (1 + Math.abs(x[i]));
    }
    double h = Math.sqrt(Vectors.EPSILON) * size / length;
    // A solver may ask outside the bounds, and a step that was clipped from there would be wrong.
    boolean isInside = IntStream.range(0, x.length).allMatch(i -> box.clip(i, x[i]) == x[i]);
    (isInside ? difference : unbounded).write(x, baseGradient, v, h, out);
  }
}
