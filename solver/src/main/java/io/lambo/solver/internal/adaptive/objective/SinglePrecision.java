package io.lambo.solver.internal.adaptive.objective;

/** Tells from their bits whether the values have been computed in single precision. */
final class SinglePrecision {
  /** A float has 24 significant bits. Exact arithmetic on round numbers seldom needs this many. */
  private static final int LEAST_BITS = 20;

  /**
   * This many different values with at least {@link #LEAST_BITS} significant bits, and none too
   * long for a float, indicate single precision.
   */
  private static final int LEAST_LONG_VALUES = 3;

  private static final int SIGNIFICANT_BITS = 53;

  private boolean refuted;
  private int longValues;
  private double last;

  void observe(double value) {
    if (Double.isFinite(value) && value != 0 && value != last) {
      int zeros = Long.numberOfTrailingZeros(Double.doubleToLongBits(value));
      refuted |= (float) value != value;
      longValues += SIGNIFICANT_BITS - zeros >= LEAST_BITS ? 1 : 0;
      last = value;
    }
  }

  /**
   * Returns the rounding error of a value of this size if the values are in single precision, and
   * else 0.
   */
  double noise(double f) {
    return refuted || longValues < LEAST_LONG_VALUES
        ? 0
        : Rounding.SIGNIFICANT * Math.ulp((float) f);
  }
}
