package io.lambo.solver;

import org.jspecify.annotations.Nullable;

/**
 * All that a {@link Search} tells its solver of one problem, for programs that compare solvers.
 * Such a program must give a solver only what it {@link Solver#takes}.
 *
 * @param squares the residuals, if the objective is the sum of their squares
 * @param sum the objective as a mean over samples, if it is one
 * @param start a point within the bounds
 */
@SuppressWarnings("ArrayRecordComponent") // These records are never compared.
public record Formulation(
    String name,
    ProblemType type,
    Objective objective,
    Objective.@Nullable Residuals squares,
    Objective.@Nullable FiniteSum sum,
    double[] start,
    Bounds bounds,
    @Nullable Constraints constraints) {

  /**
   * Returns the formulation for a direct call of the library, with the start clipped into the
   * bounds.
   */
  static Formulation of(
      Objective objective, double[] start, Bounds bounds, @Nullable Constraints constraints) {
    Objective.Residuals squares = objective instanceof Objective.Residuals fit ? fit : null;
    ProblemType plain = bounds.isNone() ? ProblemType.UNCONSTRAINED : ProblemType.BOUNDS;
    double[] within = bounds.isNone() ? start : start.clone();
    bounds.clip(within);
    return new Formulation(
        "",
        constraints != null
            ? (constraints.isLinear() ? ProblemType.LINEAR : ProblemType.NONLINEAR)
            : squares == null ? plain : ProblemType.LEAST_SQUARES,
        objective,
        squares,
        objective instanceof Objective.FiniteSum sum ? sum : null,
        within,
        bounds,
        constraints);
  }

  /** Returns the same problem from another start, and within other bounds. */
  public Formulation from(double[] otherStart, Bounds otherBounds) {
    return new Formulation(
        name, type, objective, squares, sum, otherStart, otherBounds, constraints);
  }
}
