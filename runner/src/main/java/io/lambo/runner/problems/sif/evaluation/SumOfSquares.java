package io.lambo.runner.problems.sif.evaluation;

import io.lambo.runner.problems.SmoothResiduals;
import io.lambo.solver.Objective;
import io.lambo.solver.VectorFunction;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The objective Σ Fᵢ(x)² of a file whose equations are the residuals F. */
public final class SumOfSquares
    implements Objective.WithHessian, SmoothResiduals, Objective.WithGaussNewton {
  private final VectorFunction.WithHessians function;

  // The Jacobian is cached with its point, since solvers ask for many products at one point.
  private double[] point = {};
  private @Nullable CsrMatrix jacobianAtPoint;

  public SumOfSquares(VectorFunction.WithHessians function) {
    this.function = function;
  }

  @Override
  public VectorFunction.WithHessians function() {
    return function;
  }

  @Override
  public double[] residuals(double[] x) {
    return function.values(x);
  }

  @Override
  public CsrMatrix sparseJacobian(double[] x) {
    return function.jacobian(x);
  }

  @Override
  public void jacobian(double[] x, double[][] out) {
    CsrMatrix jacobian = jacobianAt(x);
    for (int i = 0; i < out.length; i++) {
      jacobian.addRow(i, out[i]);
    }
  }

  @Override
  public void gradient(double[] x, double[] out) {
    twice(jacobianAt(x).transposeTimes(residuals(x)), out);
  }

  @Override
  public void gaussNewtonProduct(double[] x, double[] v, double[] out) {
    CsrMatrix jacobian = jacobianAt(x);
    twice(jacobian.transposeTimes(jacobian.times(v)), out);
  }

  @Override
  public void hessianProduct(double[] x, double[] v, double[] out) {
    double[] curvature = new double[x.length];
    function.hessianProduct(x, residuals(x), v, curvature);
    gaussNewtonProduct(x, v, out);
    Vectors.add(2, curvature, out);
  }

  @Override
  public CsrMatrix sparseHessian(double[] x) {
    CsrMatrix jacobian = jacobianAt(x);
    int m = jacobian.rowCount();
    return Congruence.of(jacobian, Congruence.diagonal(m, IntStream.range(0, m).toArray(), i -> 2))
        .plus(2, function.sparseHessian(x, residuals(x)));
  }

  @Override
  public boolean assemblesHessian() {
    return function.assemblesHessian();
  }

  private CsrMatrix jacobianAt(double[] x) {
    if (jacobianAtPoint == null || !Arrays.equals(x, point)) {
      jacobianAtPoint = function.jacobian(x);
      point = x.clone();
    }
    return jacobianAtPoint;
  }

  private static void twice(double[] half, double[] out) {
    Arrays.setAll(out, j -> 2 * half[j]);
  }
}
