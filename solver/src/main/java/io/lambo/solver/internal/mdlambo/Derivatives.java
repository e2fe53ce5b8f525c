package io.lambo.solver.internal.mdlambo;

import io.lambo.solver.internal.step.Model;

/** Where MD-LAMBO gets its gradients, Hessian products and models. One instance serves one run. */
interface Derivatives {

  /** Whether the derivatives are the objective's own, and not estimated from values. */
  boolean isExact();

  /**
   * Fills in the gradient at an evaluated point, and returns whether it is finite.
   *
   * @param reach the length of the step that led there, or the first radius
   */
  boolean differentiate(Iterates.Iterate point, double reach);

  /** Writes Bv at the frame's iterate. */
  void hessianTimes(Frame frame, double[] v, double[] out);

  /** Spans the subspace at a new iterate and returns the model on it. */
  Model project(Frame frame, double radius);

  /** Returns the model to try again with, after a rejected step has shrunk the radius. */
  Model afterRejection(Frame frame, Model model, double radius);
}
