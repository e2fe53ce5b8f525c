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
    Covariance covariance) {

  @Override
  public String toString() {
    String text =
        status.label() + " after " + iterations + " iterations, f = " + value + ": " + reason;
    return activeBounds.isEmpty() ? text : text + "; " + activeBounds;
  }

  /**
   * Returns this result with the problem's active bounds, and with its covariance if it is a fit.
   */
  Result withBoundsAndCovariance(Formulation problem) {
    return new Result(
        status,
        reason,
        x,
        value,
        gradientNorm,
        iterations,
        counts,
        seconds,
        ActiveBounds.at(x, problem.bounds()),
        Covariance.of(problem, this));
  }
}
