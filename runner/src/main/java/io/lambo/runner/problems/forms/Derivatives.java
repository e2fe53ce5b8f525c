package io.lambo.runner.problems.forms;

import io.lambo.solver.Objective;
import java.util.Random;

/** How many derivatives a problem gives. */
public enum Derivatives {
  NONE,
  GRADIENT,
  PRODUCTS;

  /** An objective with every method, of which only those that its problem gives may be called. */
  interface Whole extends Objective.WithHessian, Objective.Sampled {}

  /** Returns the derivatives that an objective provides. */
  public static Derivatives of(Objective objective) {
    return objective instanceof Objective.WithHessian
        ? PRODUCTS
        : objective instanceof Objective.WithGradient ? GRADIENT : NONE;
  }

  /** Returns a view that offers just these derivatives, so that no solver asks for more. */
  Objective offeredBy(Whole whole) {
    return switch (this) {
      case PRODUCTS -> whole;
      case NONE -> x -> whole.value(x);
      case GRADIENT ->
          new Objective.Sampled() {
            @Override
            public double value(double[] x) {
              return whole.value(x);
            }

            @Override
            public void gradient(double[] x, double[] out) {
              whole.gradient(x, out);
            }

            @Override
            public void sampledGradient(double[] x, double share, Random random, double[] out) {
              whole.sampledGradient(x, share, random, out);
            }
          };
    };
  }
}
