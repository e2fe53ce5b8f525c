package io.lambo.solver;

import java.util.Arrays;

/** Lower and upper bounds on a vector, which are infinite where there are none. Immutable. */
public final class Bounds {
  private final int size;

  // Both are empty if no bound is finite, so that a large problem pays nothing for having none.
  private final double[] lower;
  private final double[] upper;

  private Bounds(int size, double[] lower, double[] upper) {
    this.size = size;
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns bounds that are all infinite, for a vector of this size. */
  public static Bounds none(int size) {
    return new Bounds(size, new double[0], new double[0]);
  }

  /**
   * Returns bounds copied from two arrays of the same length.
   *
   * @throws IllegalArgumentException naming the first index at which no finite number lies within
   *     the bounds
   */
  public static Bounds of(double[] lower, double[] upper) {
    if (lower.length != upper.length) {
      throw new IllegalArgumentException(
          "there are " + lower.length + " lower bounds and " + upper.length + " upper ones");
    }
    boolean any = false;
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] <= upper[i]) || (lower[i] == upper[i] && Double.isInfinite(lower[i]))) {
        throw new IllegalArgumentException(
            "the bounds at index " + i + " hold no number: from " + lower[i] + " to " + upper[i]);
      }
      any |= Double.isFinite(lower[i]) || Double.isFinite(upper[i]);
    }
    return any ? new Bounds(lower.length, lower.clone(), upper.clone()) : none(lower.length);
  }

  /** Returns the same bounds for every entry. */
  public static Bounds of(int size, double lower, double upper) {
    return of(filled(size, lower), filled(size, upper));
  }

  /** Returns the length of the vector. */
  public int size() {
    return size;
  }

  /** Whether every bound is infinite. */
  public boolean isNone() {
    return lower.length == 0;
  }

  /** Returns a copy of the lower bounds. */
  public double[] lower() {
    return isNone() ? filled(size, Double.NEGATIVE_INFINITY) : lower.clone();
  }

  /** Returns one lower bound. */
  public double lower(int i) {
    return isNone() ? Double.NEGATIVE_INFINITY : lower[i];
  }

  /** Returns a copy of the upper bounds. */
  public double[] upper() {
    return isNone() ? filled(size, Double.POSITIVE_INFINITY) : upper.clone();
  }

  /** Returns one upper bound. */
  public double upper(int i) {
    return isNone() ? Double.POSITIVE_INFINITY : upper[i];
  }

  /** Moves x to the nearest point within the bounds. */
  public void clip(double[] x) {
    for (int i = 0; i < lower.length; i++) {
      x[i] = x[i] < lower[i] ? lower[i] : x[i] > upper[i] ? upper[i] : x[i];
    }
  }

  /**
   * Returns the largest distance by which an entry of x is outside its bounds. If any bound is
   * finite, a NaN entry counts as infinitely far outside.
   */
  public double violation(double[] x) {
    double largest = 0;
    for (int i = 0; i < lower.length; i++) {
      if (Double.isNaN(x[i])) {
        return Double.POSITIVE_INFINITY;
      } else if (x[i] < lower[i] || x[i] > upper[i]) {
        largest = Math.max(largest, x[i] < lower[i] ? lower[i] - x[i] : x[i] - upper[i]);
      }
    }
    return largest;
  }

  private static double[] filled(int size, double value) {
    double[] array = new double[size];
    Arrays.fill(array, value);
    return array;
  }
}
