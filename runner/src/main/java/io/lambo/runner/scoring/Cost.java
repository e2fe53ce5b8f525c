package io.lambo.runner.scoring;

import io.lambo.runner.text.Words;
import java.util.List;

/** What a profile's horizontal axis measures. */
public enum Cost {
  ITERATIONS("iterations"),
  CALLS("calls"),
  SECONDS("seconds"),
  /** The data profile's calls per variable. */
  DATA("data");

  /** Those of the performance profiles. */
  public static final List<Cost> RATIOS = List.of(ITERATIONS, CALLS, SECONDS);

  /** The clock cannot tell shorter times apart, so each counts as this long. */
  private static final double LEAST_SECONDS = 1e-3;

  /** Tells a reader of that floor. */
  public static final String FLOOR_NOTE =
      "Times under " + Words.number(1000 * LEAST_SECONDS) + " ms count as ties.";

  private final String label;

  Cost(String label) {
    this.label = label;
  }

  /** Returns the cost that it is made from. */
  public Cost counted() {
    return this == DATA ? CALLS : this;
  }

  /** Returns what a recorded amount counts as in a comparison. */
  double floored(double amount) {
    return this == SECONDS ? Math.max(amount, LEAST_SECONDS) : amount;
  }

  /** Returns its name in the tables. */
  public String label() {
    return label;
  }

  public String title() {
    return this == DATA ? "Data profile" : "Performance profile, " + label;
  }

  public String axis() {
    return this == DATA
        ? "κ, budget in units of n + 1 calls"
        : "α, ratio to the " + (this == SECONDS ? "least time" : "fewest " + label);
  }
}
