package io.lambo.runner.report;

import java.util.List;

/** What a profile's horizontal axis measures. */
enum Cost {
  ITERATIONS("iterations"),
  CALLS("calls"),
  SECONDS("seconds"),
  /** The data profile's calls per variable. */
  DATA("data");

  /** Those of the performance profiles. */
  static final List<Cost> RATIOS = List.of(ITERATIONS, CALLS, SECONDS);

  private final String label;

  Cost(String label) {
    this.label = label;
  }

  /** Returns its name in the queries. */
  String label() {
    return label;
  }

  String title() {
    return this == DATA ? "Data profile" : "Performance profile, " + label;
  }

  String axis() {
    return this == DATA
        ? "κ, budget in units of n + 1 calls"
        : "α, ratio to the " + (this == SECONDS ? "least time" : "fewest " + label);
  }
}
