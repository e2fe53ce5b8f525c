package io.lambo.runner.problems.forms;

import io.lambo.solver.Objective;

/** How many derivatives a problem gives. */
public enum Derivatives {
  NONE,
  GRADIENT,
  PRODUCTS;

  /** An objective with every method, of which only those that its problem gives may be called. */
  interface Whole extends Objective.WithHessian {}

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
      case GRADIENT -> Objective.of(whole, whole::gradient);
    };
  }
}
