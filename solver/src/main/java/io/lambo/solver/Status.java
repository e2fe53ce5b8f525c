package io.lambo.solver;

import java.util.Locale;

/** How a run ended. */
public enum Status {
  /**
   * The value is finite, and the gradient norm is within the tolerance. If no tolerance was set,
   * the default solver reports this status only when it has evidence of a minimum.
   */
  CONVERGED,
  /** The run has reached its limit on iterations. */
  MAX_ITERATIONS,
  /** The run has reached its limit on function values. */
  MAX_EVALUATIONS,
  /** The solver can make no more progress, and has not converged. */
  STALLED,
  /** The constraints do not hold, and no nearby point violates them less. */
  INFEASIBLE,
  /** The start, or an iterate that the solver cannot take back, is NaN or infinite. */
  NON_FINITE,
  /** The run has reached its time limit. */
  TIMEOUT,
  /** The listener asked to stop, or the thread was interrupted. */
  STOPPED;

  /** Returns the name in lower case, as the result tables hold it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
