package io.lambo.solver;

/**
 * The end of a run.
 *
 * @param status how it ended
 * @param reason why, in words
 * @param x the solver's answer if it gave one, and else the last finite iterate or the start. A run
 *     that was stopped gives the lowest point that it had evaluated.
 * @param value its value; NaN if the solver did not evaluate it
 * @param gradientNorm its gradient norm, without the entries that press against a bound; NaN if the
 *     solver has no exact gradient there
 * @param iterations iterations made, rejected steps included
 * @param counts calls of the objective
 * @param seconds time taken, less that spent in the listener
 * @param activeBounds the variables that have ended on a bound
 * @param covariance the covariance of the fitted variables, if the objective is a sum of squares
 * @param likelihoodCovariance their covariance if the objective is a negative log-likelihood
 * @param violation the furthest that a constraint is outside its bounds at x, or 0
 * @param multipliers one y for each constraint, such that ∇f + Σ yᵢ∇cᵢ is 0 in the free variables
 */
@SuppressWarnings("ArrayRecordComponent")
public record Result(
    Status status,
    String reason,
    double[] x,
    double value,
    double gradientNorm,
    int iterations,
    Counts counts,
    double seconds,
    ActiveBounds activeBounds,
    Covariance covariance,
    Covariance likelihoodCovariance,
    double violation,
    double[] multipliers) {

  @Override
  public String toString() {
    String text =
        status.label()
            + " after "
            + iterations
            + " iterations, f = "
            + value
            + (multipliers.length == 0 ? "" : ", violation " + violation)
            + ": "
            + reason;
    return activeBounds.isEmpty() ? text : text + "; " + activeBounds;
  }

  /** Returns this result at the user's own point and value, with what holds there. */
  Result at(
      double[] point, double f, String why, Objective objective, Bounds bounds, Options options) {
    Constraints constraints = options.constraints();
    String obstacle =
        status == Status.CONVERGED
            ? options.obstacleToCovariance()
            : "the run has not converged, and a covariance holds only at a minimum";
    return new Result(
        status,
        why,
        point,
        f,
        gradientNorm,
        iterations,
        counts,
        seconds,
        ActiveBounds.at(point, bounds),
        Covariance.ofFit(objective, point, f, bounds, obstacle),
        Covariance.ofLikelihood(objective, point, f, bounds, obstacle),
        constraints == null ? 0 : constraints.violation(point),
        multipliers);
  }
}
