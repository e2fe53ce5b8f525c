package io.lambo.solver;

/** The kinds of call that are reported to a {@link Referee}. */
public enum Call {
  /** The objective's value. */
  VALUE,
  /** The objective's gradient. */
  GRADIENT,
  /** A product with the objective's Hessian or Gauss-Newton matrix. */
  HESSIAN_PRODUCT,
  /** All the residuals of a sum of squares. */
  RESIDUALS,
  /** The Jacobian of the residuals. */
  JACOBIAN,
  /** All the constraints. */
  CONSTRAINTS,
  /** The Jacobian of the constraints. */
  CONSTRAINT_JACOBIAN,
  /** A product with the Hessian of the Lagrangian. */
  LAGRANGIAN_PRODUCT,
  /** The objective's whole Hessian. */
  HESSIAN,
  /** The whole Hessian of the Lagrangian. */
  LAGRANGIAN_HESSIAN
}
