package io.lambo.solver;

import java.util.Random;
import java.util.function.BiConsumer;

/**
 * A function to minimise. A lambda gives values alone; implement {@link WithGradient} or {@link
 * WithHessian} to give more, or let {@code Autodiff} derive it.
 *
 * <p>An objective must not change or keep the arrays it is given. Outside its domain it may return
 * NaN or an infinity, and the solver steps back.
 */
@FunctionalInterface
public interface Objective {

  /** Returns f(x). */
  double value(double[] x);

  /** An objective with a gradient. Hessian products come from differences of gradients. */
  interface WithGradient extends Objective {
    /** Writes ∇f(x) over {@code out}. */
    void gradient(double[] x, double[] out);
  }

  /** An objective with a gradient and Hessian products. */
  interface WithHessian extends WithGradient {
    /** Writes ∇²f(x)·v over {@code out}. */
    void hessianProduct(double[] x, double[] v, double[] out);
  }

  /** A sum of terms whose gradient can be estimated from some of them. */
  interface Sampled extends WithGradient {
    /** Writes an unbiased estimate of ∇f(x), from a uniform sample of this share of the terms. */
    void sampledGradient(double[] x, double share, Random random, double[] out);
  }

  /** Joins a value and a function that writes the gradient at its first array over its second. */
  static WithGradient of(Objective value, BiConsumer<double[], double[]> gradient) {
    return new WithGradient() {
      @Override
      public double value(double[] x) {
        return value.value(x);
      }

      @Override
      public void gradient(double[] x, double[] out) {
        gradient.accept(x, out);
      }
    };
  }
}
