package io.lambo.solver.internal.values;

import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.internal.step.DenseModel;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The quadratic through the (q+1)(q+2)/2 points 0, ±h·eᵢ and h(eᵢ + eⱼ)/√2. The set is poised at
 * every h, so the errors in value, gradient and Hessian are O(h³), O(h²) and O(h).
 */
public final class Interpolation {
  private static final int TRIES = 4;
  private static final double RETREAT = 0.1;

  private Interpolation() {}

  /**
   * Fits the model within a radius. Where a value is not finite it tries a few smaller radii, and
   * then gives up.
   *
   * @param centre the value at 0, which is not drawn again
   */
  public static Optional<DenseModel> fit(
      int q, double centre, double radius, ToDoubleFunction<double[]> f) {
    double h = radius;
    for (int attempt = 0; attempt < TRIES; attempt++, h *= RETREAT) {
      DenseModel model = DenseModel.linear(new double[q]);
      if (fill(model, centre, h, f)) {
        return Optional.of(model);
      }
    }
    return Optional.empty();
  }

  private static boolean fill(
      DenseModel model, double centre, double h, ToDoubleFunction<double[]> f) {
    double[] g = model.gradient();
    double[][] hessian = model.hessian();
    double[] y = new double[g.length];
    double side = h / Math.sqrt(2);
    for (int i = 0; i < g.length; i++) {
      y[i] = h;
      double ahead = f.applyAsDouble(y) - centre;
      y[i] = -h;
      double behind = f.applyAsDouble(y) - centre;
      g[i] = (ahead - behind) / (2 * h);
      hessian[i][i] = (ahead + behind) / h / h;
      y[i] = side;
      for (int j = 0; j < i; j++) {
        y[j] = side;
        double beyondLinear = f.applyAsDouble(y) - centre - side * (g[i] + g[j]);
        y[j] = 0;
        hessian[i][j] = beyondLinear / side / side - (hessian[i][i] + hessian[j][j]) / 2;
        hessian[j][i] = hessian[i][j];
      }
      y[i] = 0;
      if (!Double.isFinite(g[i]) || !Vectors.isFinite(hessian[i])) {
        return false;
      }
    }
    return true;
  }
}
