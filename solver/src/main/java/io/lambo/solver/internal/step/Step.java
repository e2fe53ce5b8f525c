package io.lambo.solver.internal.step;

import io.lambo.solver.internal.algebra.Vectors;

/**
 * A solution of the subproblem.
 *
 * @param y the step in the subspace's coordinates; the array is reused by the next solve
 * @param length ‖y‖
 * @param decrease m(0) − m(y)
 * @param truncated whether the set cut it short
 */
@SuppressWarnings("ArrayRecordComponent")
public record Step(double[] y, double length, double decrease, boolean truncated) {

  /** Makes a step whose length is computed from y. */
  public Step(double[] y, double decrease, boolean truncated) {
    this(y, Vectors.norm(y), decrease, truncated);
  }
}
