package io.lambo.runner.imports.rows;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A cost at which a run has failed.
 *
 * @param solver the solver that had the limit, or "" for all
 * @param cost the limited cost; null means a file's main cost, or every cost in --limit none
 * @param amount infinite if the user says that there is no further limit
 */
public record CostLimit(String solver, @Nullable ImportCost cost, double amount, Unit unit) {
  /** What the amount multiplies, since budgets of evaluations often grow with n. */
  public enum Unit {
    ONE(""),
    VARIABLES("n"),
    SIMPLEX_GRADIENTS("(n+1)");

    private final String suffix;

    Unit(String suffix) {
      this.suffix = suffix;
    }

    public double at(int n) {
      return this == ONE ? 1 : this == VARIABLES ? n : n + 1.0;
    }
  }

  /** Reads a value of --limit: 3600, none, values=200n or newton:iterations=1000. */
  public static CostLimit parse(String text) {
    int equals = text.lastIndexOf('=');
    String value = text.substring(equals + 1).replaceAll("[\\s*]", "");
    Unit unit =
        value.endsWith(Unit.SIMPLEX_GRADIENTS.suffix)
            ? Unit.SIMPLEX_GRADIENTS
            : value.matches(".*\\dn") ? Unit.VARIABLES : Unit.ONE;
    double amount =
        SuccessOptions.positiveOrNone(
            "--limit", value.substring(0, value.length() - unit.suffix.length()));
    if (equals < 0) {
      return new CostLimit("", null, amount, unit);
    }
    int colon = text.lastIndexOf(':', equals);
    return new CostLimit(
        text.substring(0, Math.max(0, colon)).strip(),
        ImportCost.named("--limit", text.substring(colon + 1, equals)),
        amount,
        unit);
  }

  /**
   * Whether this limit applies to the named solver's cost, in a file whose main cost is {@code
   * main}.
   */
  public boolean covers(String name, ImportCost which, ImportCost main) {
    return (solver.isEmpty() || solver.equalsIgnoreCase(name))
        && (cost == null ? which == main || isNone() : which == cost);
  }

  public boolean isNone() {
    return Double.isInfinite(amount);
  }

  /** Returns the limit on a problem of n variables. */
  public double at(int n) {
    if (unit != Unit.ONE && n == RunKey.UNKNOWN_SIZE) {
      throw new BadInput(flag() + " needs each run's n");
    }
    return amount * unit.at(n);
  }

  /** Returns the amount with its unit. */
  public String text() {
    return isNone() ? "none" : Words.number(amount) + unit.suffix;
  }

  /** Returns the --limit flag that sets this limit. */
  public String flag() {
    return "--limit "
        + Words.shellWord(
            (solver.isEmpty() ? "" : solver + ":")
                + (cost == null ? "" : cost.label() + "=")
                + text());
  }
}
