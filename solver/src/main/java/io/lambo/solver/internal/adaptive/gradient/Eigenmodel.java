package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.internal.step.BoxStep;
import io.lambo.solver.internal.step.DenseModel;
import io.lambo.solver.internal.step.GlobalMinimum;
import java.util.Arrays;

/**
 * A quadratic model of the free variables along its own axes. Each variable is divided by its unit.
 *
 * @param free the variables that no bound holds, which are the entries of an axis
 * @param units one for each variable, free or not
 * @param axes orthonormal
 * @param curvatures along each axis
 * @param slopes along each axis
 */
@SuppressWarnings("ArrayRecordComponent")
record Eigenmodel(
    int[] free, double[] units, double[][] axes, double[] curvatures, double[] slopes) {

  /**
   * Writes the step to the minimiser within a radius and the bounds, and returns its coordinates.
   */
  double[] minimise(double radius, Box box, double[] x, double[] step) {
    double[] y = GlobalMinimum.ofDiagonal(slopes, curvatures).withinRadius(radius);
    step(y, step);
    if (box.longestStep(x, step) >= 1) {
      return y;
    }
    double[][] columns = new double[y.length][x.length];
    double[][] hessian = new double[y.length][y.length];
    for (int k = 0; k < y.length; k++) {
      hessian[k][k] = curvatures[k];
      for (int j = 0; j < free.length; j++) {
        columns[k][free[j]] = axes[k][j] * units[free[j]];
      }
    }
    BoxStep.Solution bounded = BoxStep.of(new DenseModel(slopes, hessian), columns, box, x, radius);
    Vectors.copy(bounded.move(), step);
    return bounded.coordinates();
  }

  /** Writes the step with these coordinates. */
  void step(double[] y, double[] out) {
    double[] scaled = combination(y);
    Arrays.fill(out, 0);
    for (int k = 0; k < free.length; k++) {
      out[free[k]] = scaled[k] * units[free[k]];
    }
  }

  /** Writes the change of the model's gradient over the step with the coordinates y. */
  void product(double[] y, double[] out) {
    double[] bent = new double[y.length];
    Vectors.products(1, curvatures, y, bent);
    double[] scaled = combination(bent);
    Arrays.fill(out, 0);
    for (int k = 0; k < free.length; k++) {
      out[free[k]] = scaled[k] / units[free[k]];
    }
  }

  /** Returns the coordinates of a gradient. */
  double[] along(double[] g) {
    double[] scaled = Arrays.stream(free).mapToDouble(i -> g[i] * units[i]).toArray();
    double[] coordinates = new double[free.length];
    Vectors.multiply(axes, scaled, coordinates);
    return coordinates;
  }

  private double[] combination(double[] y) {
    double[] sum = new double[free.length];
    Vectors.combine(y, axes, sum);
    return sum;
  }
}
