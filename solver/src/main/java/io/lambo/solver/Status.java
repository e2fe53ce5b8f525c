package io.lambo.solver;

import java.util.Locale;

/** How a run ended. */
public enum Status {
  /**
   * The value is finite, and the gradient norm is within the tolerance. If none was set, the
   * default solver says this only of a minimum, as far as it can tell.
   */
  CONVERGED,
  /** The iterations are spent. */
  MAX_ITERATIONS,
  /** The function values are spent. */
  MAX_EVALUATIONS,
  /** The solver can make no more progress, and has not converged. */
  STALLED,
  /** The start, or an iterate that the solver cannot take back, is NaN or infinite. */
  NON_FINITE,
  /** The time is spent. */
  TIMEOUT,
  /** The listener asked to stop, or the thread was interrupted. */
  STOPPED;

  /** Returns the name in lower case, as the result tables hold it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
