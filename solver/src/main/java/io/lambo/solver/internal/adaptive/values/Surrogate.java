package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.internal.step.DenseModel;

/** A model of f around a centre, in the coordinates u of the trust region. */
sealed interface Surrogate permits ValueSurrogate, ResidualSurrogate {
  /** Returns the model's value at u. */
  double at(double[] u);

  /** Returns its gradient and Hessian at the centre. */
  DenseModel quadratic();

  /** Returns the regression that it comes from. */
  TaylorRegression regression();
}
