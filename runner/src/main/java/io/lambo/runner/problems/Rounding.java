package io.lambo.runner.problems;

import io.lambo.solver.arrays.Vectors;
import java.util.stream.IntStream;

/** Tells two evaluations of one function at one point from two different values. */
/**
 * Decides whether two values differ only by rounding, as two evaluations of a function at one point
 * may.
 */
public final class Rounding {
  /** The share by which a mean in single precision may change with the order of its terms. */
  public static final double OF_A_MEAN = 1e-3;

  /** Sums in another order, as with more threads, differ by less than this share. */
  private static final double OF_DOUBLES = 1e-10;

  /** The share by which two evaluations may differ in single precision. */
  private static final double OF_FLOATS = 1e-5;

  private Rounding() {}

  /**
   * Whether rounding explains the difference between a and b.
   *
   * @param scale the size of the terms that may have cancelled in computing them
   */
  public static boolean explains(double a, double b, double scale) {
    double share = (float) a == a && (float) b == b ? OF_FLOATS : OF_DOUBLES;
    double cancelled = Double.isFinite(scale) ? OF_DOUBLES * Math.abs(scale) : 0;
    return Double.compare(a, b) == 0
        || Math.abs(a - b) <= Math.max(share * Math.min(Math.abs(a), Math.abs(b)), cancelled);
  }

  /** Whether rounding explains the differences between two vectors. */
  public static boolean explains(double[] a, double[] b) {
    double scale = Math.max(1, Vectors.maxNorm(a));
    return IntStream.range(0, a.length).allMatch(i -> explains(a[i], b[i], scale));
  }
}
