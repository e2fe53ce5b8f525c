package io.lambo.solver;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The sum of one function of each variable, with derivatives given by hand. */
record Separable(DoubleUnaryOperator f, DoubleUnaryOperator slope, DoubleUnaryOperator bend)
    implements Objective.WithHessian {

  @Override
  public double value(double[] x) {
    return Arrays.stream(x).map(f).sum();
  }

  @Override
  public void gradient(double[] x, double[] out) {
    Arrays.setAll(out, i -> slope.applyAsDouble(x[i]));
  }

  @Override
  public void hessianProduct(double[] x, double[] v, double[] out) {
    Arrays.setAll(out, i -> bend.applyAsDouble(x[i]) * v[i]);
  }
}
