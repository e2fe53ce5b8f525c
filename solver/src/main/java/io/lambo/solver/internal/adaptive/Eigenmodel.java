package io.lambo.solver.internal.adaptive;

import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.internal.step.GlobalMinimum;
import java.util.Arrays;

/**
 * A quadratic model along its own axes, in variables that are divided by their units.
 *
 * @param axes orthonormal
 * @param curvatures along each axis
 * @param slopes along each axis
 */
@SuppressWarnings("ArrayRecordComponent")
record Eigenmodel(double[] units, double[][] axes, double[] curvatures, double[] slopes) {

  /** Returns the minimiser within a radius, along the axes. */
  double[] minimiser(double radius) {
    return GlobalMinimum.ofDiagonal(slopes, curvatures).withinRadius(radius);
  }

  /** Writes the step with these coordinates. */
  void step(double[] y, double[] out) {
    Vectors.combine(y, axes, out);
    Vectors.products(1, units, out, out);
  }

  /** Writes the change of the model's gradient along that step. */
  void product(double[] y, double[] out) {
    double[] bent = new double[y.length];
    Vectors.products(1, curvatures, y, bent);
    Vectors.combine(bent, axes, out);
    Arrays.setAll(out, i -> out[i] / units[i]);
  }

  /** Returns the coordinates of a gradient. */
  double[] along(double[] g) {
    double[] scaled = new double[g.length];
    double[] coordinates = new double[g.length];
    Vectors.products(1, units, g, scaled);
    Vectors.multiply(axes, scaled, coordinates);
    return coordinates;
  }

  /** Returns the decrease that Newton's step would promise if every curvature were positive. */
  double decrement() {
    double sum = 0;
    for (int k = 0; k < slopes.length; k++) {
      sum += slopes[k] == 0 ? 0 : slopes[k] / Math.abs(curvatures[k]) * slopes[k] / 2;
    }
    return sum;
  }
}
