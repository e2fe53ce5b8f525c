package io.lambo.runner.problems.sif.syntax;

import java.util.Locale;

/** What one file may ask for, so that reading any file ends in seconds and in the default heap. */
public enum SifLimit {
  BYTES(64 << 20, "bytes"),
  CARDS(2_000_000, "cards"),
  LISTED(1_000, "cards marked $-PARAMETER"),
  LOOP_DEPTH(10, "loops inside one another"),
  STEPS(30_000_000, "cards and turns of loops to run"),
  NAMES(3_000_000, "variables, groups, elements and parameters"),
  NUMBERS(15_000_000, "coefficients"),
  WORKSPACE(50_000_000, "numbers of workspace"),
  TYPE_NAMES(1_000, "variables or parameters in one type"),
  OPERATIONS(2_000_000, "operations in its formulas");

  private final int most;
  private final String what;

  SifLimit(int most, String what) {
    this.most = most;
    this.what = what;
  }

  /** Returns the largest count allowed. */
  public int most() {
    return most;
  }

  public void check(long count, int line) {
    if (count > most) {
      throw UnusableSif.fault(
          line, String.format(Locale.ROOT, "more than the limit of %,d %s", most, what));
    }
  }
}
