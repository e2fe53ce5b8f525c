package io.lambo.runner.grid;

import java.io.Serializable;

/**
 * A budget of values or of calls: a number, or a multiple of n or of n + 1.
 *
 * @param amount that number or multiple, or 0 for none
 */
public record EvaluationLimit(long amount, Unit unit) implements Serializable {
  public static final EvaluationLimit NONE = new EvaluationLimit(0, Unit.ONE);

  /** What the amount is a multiple of. */
  public enum Unit {
    ONE,
    N,
    N_PLUS_ONE
  }

  /** Whether there is a limit. */
  public boolean isGiven() {
    return amount > 0;
  }

  /**
   * Returns the limit for n variables, or {@link Long#MAX_VALUE} if there is none or n is needed
   * and unknown.
   */
  public long at(int n) {
    if (!isGiven() || (unit != Unit.ONE && n == RunKey.UNKNOWN_SIZE)) {
      return Long.MAX_VALUE;
    }
    return unit == Unit.ONE ? amount : amount * (unit == Unit.N ? n : n + 1L);
  }

  /** Returns the limit as a settings file would give it. */
  @Override
  public String toString() {
    return !isGiven() ? "none" : amount + (unit == Unit.ONE ? "" : unit == Unit.N ? "n" : "(n+1)");
  }

  /**
   * Returns the budget of a run that is given none. It is ten times Moré and Wild's, so that it
   * seldom binds.
   */
  public static long usual(int n) {
    return 1000 * (n + 1L);
  }
}
