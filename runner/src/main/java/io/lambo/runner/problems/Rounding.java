package io.lambo.runner.problems;

import io.lambo.solver.arrays.Vectors;
import java.util.stream.IntStream;

/** Tells two evaluations of one function at one point from two different values. */
public final class Rounding {

  /** Sums in another order, as with more threads, differ by less than this share. */
  private static final double OF_DOUBLES = 1e-10;

  /** The same for a function in single precision. */
  private static final double OF_FLOATS = 1e-5;

  private Rounding() {}

  /**
   * Whether rounding explains a difference. The scale is that of terms which may have cancelled.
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
