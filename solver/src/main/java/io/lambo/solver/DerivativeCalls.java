package io.lambo.solver;

import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.Box;
import org.jspecify.annotations.Nullable;

/** Counts one run's gradients and Hessians, and makes by differences what the objective lacks. */
final class DerivativeCalls {
  private final Objective objective;
  private final Meter meter;
  private final @Nullable GradientDifferences differences;

  DerivativeCalls(Objective objective, int n, Box box, Meter meter) {
    this.objective = objective;
    this.meter = meter;
    boolean gradientOnly =
        objective instanceof Objective.WithGradient
            && !(objective instanceof Objective.WithHessian);
    differences = gradientOnly ? new GradientDifferences(n, box, this::gradient) : null;
  }

  void gradient(double[] x, double[] out) {
    if (!(objective instanceof Objective.WithGradient smooth)) {
      throw needsGradient();
    }
    meter.countGradient();
    smooth.gradient(x, out);
  }

  /** Keeps a gradient, which saves one in the next difference at x. */
  void remember(double[] x, double[] gradient) {
    if (differences != null) {
      differences.remember(x, gradient);
    }
  }

  void product(double[] x, double[] v, double[] out) {
    if (objective instanceof Objective.WithHessian twice) {
      meter.countProduct();
      twice.hessianProduct(x, v, out);
    } else if (differences != null) {
      differences.product(x, v, out);
    } else {
      throw needsGradient();
    }
  }

  CsrMatrix hessian(double[] x) {
    return objective instanceof Objective.WithHessian twice
        ? twice.sparseHessian(x)
        : Hessians.byProducts(x.length, (v, out) -> product(x, v, out));
  }

  private static IllegalArgumentException needsGradient() {
    return new IllegalArgumentException(
        "this solver needs a gradient, and the objective gives only values; try the option"
            + " derivatives=none");
  }
}
