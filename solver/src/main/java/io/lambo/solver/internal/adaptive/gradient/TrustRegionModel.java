package io.lambo.solver.internal.adaptive.gradient;

/** A quadratic model of f at the iterate, with the norm in which its steps are measured. */
sealed interface TrustRegionModel permits SubspaceModel, FullModel {
  /** Returns a radius to begin with. */
  double firstRadius();

  /** Writes the step within the radius and the bounds. */
  void solve(double radius, TrialStep step);

  /** Updates the model from the outcome of a trial step, before the iterate moves. */
  void learn(TrialStep step);

  /**
   * Discards what was computed at the iterate, after something other than a trial step has moved
   * it.
   */
  void clear();

  /** Whether recent steps have met jumps in the gradient. */
  boolean seesKinks();

  /** Whether the model is Gauss-Newton's, which leaves out the residuals' own curvature. */
  boolean isGaussNewton();

  /** Returns about how much f can change when each variable moves by its resolution. */
  double resolution();
}
