package io.lambo.runner.problems;

import io.lambo.solver.Objective;
import io.lambo.solver.VectorFunction;

/** A sum of squares whose residuals have second derivatives, which the form nondiff needs. */
public interface SmoothResiduals extends Objective.WithJacobian {

  /** Returns the residuals as a function. */
  VectorFunction.WithHessians function();
}
