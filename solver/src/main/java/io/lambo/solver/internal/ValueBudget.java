package io.lambo.solver.internal;

import io.lambo.solver.Parameters;
import io.lambo.solver.Search;

/**
 * The function values of a run without derivatives, as the option {@code budget} sets them.
 *
 * @param multiple the limit in units of n + 1, or 0 if the option was not given
 */
public record ValueBudget(int multiple) {
  /**
   * The default multiple of n + 1. It is ten times Moré and Wild's budget, so that runs seldom
   * reach it.
   */
  public static final int USUAL = 1000;

  /** The budget of a solver without the option. */
  private static final ValueBudget NOT_GIVEN = new ValueBudget(0);

  private static final int LARGEST = 1_000_000;

  /** Reads the option. */
  public static ValueBudget from(Parameters parameters) {
    boolean given = !parameters.word("budget", "").isEmpty();
    int multiple = parameters.integer("budget", USUAL, 1, LARGEST);
    return given ? new ValueBudget(multiple) : NOT_GIVEN;
  }

  /**
   * Sets a run's limit on function values. The fallback multiple applies only if neither this
   * option nor anything else sets a limit.
   */
  public void apply(Search search, int fallback) {
    long units = search.size() + 1L;
    if (multiple > 0) {
      search.limitValues(multiple * units);
    } else {
      search.budgetValues(fallback * units);
    }
  }
}
