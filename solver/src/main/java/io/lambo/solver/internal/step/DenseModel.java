package io.lambo.solver.internal.step;

import io.lambo.solver.internal.algebra.Vectors;

/**
 * A model whose Hessian is a matrix at hand.
 *
 * @param gradient g
 * @param hessian H, symmetric
 */
@SuppressWarnings("ArrayRecordComponent")
public record DenseModel(double[] gradient, double[][] hessian) implements Model {

  /** Returns the model with no curvature. */
  public static DenseModel linear(double[] gradient) {
    return new DenseModel(gradient, new double[gradient.length][gradient.length]);
  }

  @Override
  public void times(double[] v, double[] out) {
    Vectors.multiply(hessian, v, out);
  }

  /** Returns m(y). */
  public double at(double[] y) {
    double[] product = new double[y.length];
    times(y, product);
    return Vectors.dot(gradient, y) + Vectors.dot(y, product) / 2;
  }

  /** Returns the mean size of the diagonal of H. */
  public double meanCurvature() {
    double sum = 0;
    for (int i = 0; i < hessian.length; i++) {
      sum += Math.abs(hessian[i][i]) / hessian.length;
    }
    return sum;
  }
}
