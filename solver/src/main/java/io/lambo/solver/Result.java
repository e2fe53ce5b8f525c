package io.lambo.solver;

/**
 * The end of a run.
 *
 * @param status how it ended
 * @param reason why, in words
 * @param x the solver's answer if it gave one, and else the last finite iterate or the start
 * @param value its value; NaN if the solver did not evaluate it
 * @param gradientNorm its gradient norm; NaN if the solver has no exact gradient there
 * @param iterations iterations made, rejected steps included
 * @param counts calls of the objective
 * @param seconds time taken, less that spent in the listener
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
    double seconds) {

  @Override
  public String toString() {
    return status.label() + " after " + iterations + " iterations, f = " + value + ": " + reason;
  }
}
