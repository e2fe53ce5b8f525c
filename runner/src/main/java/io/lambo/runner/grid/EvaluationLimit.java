package io.lambo.runner.grid;

import java.io.Serializable;

/**
 * The setting {@code max-evaluations}: a number of function values, or a multiple of n + 1.
 *
 * @param amount that number or multiple, or 0 for none
 */
public record EvaluationLimit(long amount, boolean perVariable) implements Serializable {

  /** Whether there is a limit. */
  public boolean isGiven() {
    return amount > 0;
  }

  /** Returns the limit for n variables, or {@link Long#MAX_VALUE} if there is none. */
  public long at(int n) {
    return !isGiven() ? Long.MAX_VALUE : perVariable ? amount * (n + 1L) : amount;
  }

  /** Returns it as a settings file would give it. */
  @Override
  public String toString() {
    return !isGiven() ? "none" : amount + (perVariable ? "(n+1)" : "");
  }
}
