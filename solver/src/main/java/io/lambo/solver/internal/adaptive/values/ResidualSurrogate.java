package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.internal.step.DenseModel;
import java.util.List;

/**
 * Gauss-Newton's model of a sum of squares, with a Jacobian that is fitted to the residuals at the
 * samples. It needs only n + 1 of them (Cartis and Roberts 2019).
 */
final class ResidualSurrogate implements Surrogate {
  private final TaylorRegression regression;
  private final DenseModel model;
  private final double base;

  ResidualSurrogate(
      List<Samples.Placed> near,
      Samples.Sample centre,
      ValueSurrogate.Expectation expected,
      double decay) {
    base = centre.f();
    double[] errors =
        near.stream().mapToDouble(p -> ValueSurrogate.errorVariance(p, base, expected)).toArray();
    regression = new TaylorRegression(near, errors, decay);
    double[] residuals = centre.residuals();
    double[][] changes = new double[near.size()][residuals.length];
    for (int i = 0; i < changes.length; i++) {
      Vectors.combine(1, near.get(i).sample().residuals(), -1, residuals, changes[i]);
    }
    int n = expected.hessian().length;
    double[][] columns = new double[n][residuals.length];
    for (int j = 0; j < n; j++) {
      Vectors.combine(regression.slopeWeights(j), changes, columns[j]);
    }
    model = new DenseModel(new double[n], new double[n][n]);
    for (int j = 0; j < n; j++) {
      model.gradient()[j] = 2 * Vectors.dot(columns[j], residuals);
      Vectors.multiply(columns, columns[j], model.hessian()[j]);
      Vectors.scale(2, model.hessian()[j], model.hessian()[j]);
    }
  }

  @Override
  public double at(double[] u) {
    return base + model.at(u);
  }

  @Override
  public DenseModel quadratic() {
    return model;
  }

  @Override
  public TaylorRegression regression() {
    return regression;
  }
}
