package io.lambo.solver;

import org.jspecify.annotations.Nullable;

/**
 * All that a {@link Search} tells its solver of one problem, for programs that compare solvers.
 * Such a program must give a solver only what it {@link Solver#takes}.
 *
 * @param squares the residuals, if the objective is the sum of their squares
 * @param start a point within the bounds
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Formulation(
    String name,
    ProblemType type,
    Objective objective,
    Objective.@Nullable Residuals squares,
    double[] start,
    Bounds bounds,
    @Nullable Constraints constraints) {

  /** Returns that of a plain call of the library. */
  static Formulation of(Objective objective, double[] start) {
    Objective.Residuals squares = objective instanceof Objective.Residuals fit ? fit : null;
    return new Formulation(
        "",
        squares == null ? ProblemType.UNCONSTRAINED : ProblemType.LEAST_SQUARES,
        objective,
        squares,
        start,
        Bounds.none(start.length),
        null);
  }
}
