package io.lambo.runner.problems.forms;

import io.lambo.runner.problems.SmoothResiduals;
import io.lambo.solver.Objective;
import io.lambo.solver.VectorFunction;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.Vectors;
import java.util.Arrays;

/**
 * The form {@code nondiff} for residuals that lambo cannot differentiate automatically: Σ|Fᵢ|, with
 * the gradient Jᵀ sign F and the Hessian Σ sign(Fᵢ) ∇²Fᵢ.
 */
record SumOfAbsolutes(Objective.WithJacobian squares, VectorFunction.WithHessians function)
    implements Objective.WithHessian {

  /** Returns the sum of absolute residuals, with as many derivatives as the residuals provide. */
  static Objective of(Objective.Residuals squares) {
    Objective value = x -> Vectors.sumNorm(squares.residuals(x));
    if (squares instanceof SmoothResiduals fit) {
      return new SumOfAbsolutes(fit, fit.function());
    }
    return squares instanceof Objective.WithJacobian smooth
        ? Objective.of(value, (x, out) -> gradient(smooth, x, out))
        : value;
  }

  @Override
  public double value(double[] x) {
    return Vectors.sumNorm(squares.residuals(x));
  }

  @Override
  public void gradient(double[] x, double[] out) {
    gradient(squares, x, out);
  }

  @Override
  public void hessianProduct(double[] x, double[] v, double[] out) {
    function.hessianProduct(x, signs(squares, x), v, out);
  }

  @Override
  public CsrMatrix sparseHessian(double[] x) {
    return function.sparseHessian(x, signs(squares, x));
  }

  @Override
  public boolean assemblesHessian() {
    return function.assemblesHessian();
  }

  private static void gradient(Objective.WithJacobian squares, double[] x, double[] out) {
    double[] signs = signs(squares, x);
    System.arraycopy(squares.sparseJacobian(x).transposeTimes(signs), 0, out, 0, out.length);
  }

  private static double[] signs(Objective.Residuals squares, double[] x) {
    return Arrays.stream(squares.residuals(x)).map(Math::signum).toArray();
  }
}
