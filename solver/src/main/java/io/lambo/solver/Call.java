package io.lambo.solver;

/** The kinds of call that a {@link Referee} hears of. */
public enum Call {
  /** The objective's value. */
  VALUE,
  /** Its gradient, exact or sampled. */
  GRADIENT,
  /** A product with its Hessian or its Gauss-Newton matrix. */
  HESSIAN_PRODUCT,
  /** All its residuals. */
  RESIDUALS,
  /** The Jacobian of the residuals. */
  JACOBIAN,
  /** All the constraints. */
  CONSTRAINTS,
  /** The Jacobian of the constraints. */
  CONSTRAINT_JACOBIAN,
  /** A product with the Hessian of the Lagrangian. */
  LAGRANGIAN_PRODUCT
}
