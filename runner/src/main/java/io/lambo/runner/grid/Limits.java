package io.lambo.runner.grid;

import io.lambo.runner.errors.BadInput;
import java.util.Locale;

/** Upper limits past which input is refused at once. Each is far above real use. */
public final class Limits {
  /** Variables in one problem. */
  public static final int SIZE = 10_000_000;

  /** Runs in one directory. The driver holds a key for each. */
  public static final int RUNS = 2_000_000;

  /** Iterations in one run. An executor holds the trace until the run ends. */
  public static final int ITERATIONS = 1_000_000;

  /** Combinations in one sweep. */
  public static final int SWEEP = 10_000;

  /** Tolerances in one scoring. */
  public static final int TOLERANCES = 20;

  /** Targets in one scoring. Each is a row of the table scores for every run. */
  public static final int TARGETS = 101;

  /** Bytes in a settings file. */
  public static final int SETTINGS_BYTES = 1 << 20;

  private Limits() {}

  /** Refuses a directory or grid with too many runs. */
  public static void checkRuns(double runs) {
    if (runs > RUNS) {
      throw new BadInput(
          String.format(
              Locale.ROOT,
              "%,.0f runs are more than the limit of %,d for one directory; split the experiment",
              runs,
              RUNS));
    }
  }
}
