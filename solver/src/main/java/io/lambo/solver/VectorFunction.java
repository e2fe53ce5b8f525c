package io.lambo.solver;

import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.LinearRows;
import java.util.Optional;
import java.util.function.Function;

/** A function c from n variables to m values. It must not change or keep the arrays it is given. */
@FunctionalInterface
public interface VectorFunction {

  /** Returns c(x), always of one length. The array may be reused for the next call. */
  double[] values(double[] x);

  /** Returns the function's linear rows in order, if the function stores them as a matrix. */
  default Optional<LinearRows> linearRows() {
    return Optional.empty();
  }

  /** Returns a function with its Jacobian. */
  static WithJacobian of(VectorFunction function, Function<double[], CsrMatrix> jacobian) {
    return new WithJacobian() {
      @Override
      public double[] values(double[] x) {
        return function.values(x);
      }

      @Override
      public CsrMatrix jacobian(double[] x) {
        return jacobian.apply(x);
      }
    };
  }

  /** A function with its Jacobian. */
  interface WithJacobian extends VectorFunction {
    /** Returns the matrix of ∂cᵢ/∂xⱼ, which has its entries in the same places at every x. */
    CsrMatrix jacobian(double[] x);
  }

  /** A function with its Jacobian and second derivatives. */
  interface WithHessians extends WithJacobian {
    /** Writes Σ wᵢ∇²cᵢ(x)·v over {@code out}. */
    void hessianProduct(double[] x, double[] weights, double[] v, double[] out);

    /** Returns Σ wᵢ∇²cᵢ(x), as {@link Objective.WithHessian#sparseHessian} does for f. */
    default CsrMatrix sparseHessian(double[] x, double[] weights) {
      return Hessians.byProducts(x.length, (v, out) -> hessianProduct(x, weights, v, out));
    }

    /** Whether {@link #sparseHessian} has code of its own, and so no limit on n. */
    default boolean assemblesHessian() {
      return false;
    }
  }
}
