package io.lambo.solver.internal.algebra;

import java.util.Arrays;

/**
 * Kernels on whole arrays. None allocates unless it shares a very long one among the cores, and an
 * output may be one of the inputs.
 *
 * <p>HotSpot never reorders a floating-point sum, so a plain dot product waits on each addition.
 * Eight partial sums in a fixed order keep the processor busy and the result the same everywhere.
 */
public final class Vectors {
  /** The distance from 1 to the next double. */
  public static final double EPSILON = Math.ulp(1.0);

  private Vectors() {}

  /** Returns a·b. */
  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  static double dot(double[] a, double[] b, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    int whole = from + ((to - from) & ~7);
    for (int i = from; i < whole; i += 8) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
      s4 += a[i + 4] * b[i + 4];
      s5 += a[i + 5] * b[i + 5];
      s6 += a[i + 6] * b[i + 6];
      s7 += a[i + 7] * b[i + 7];
    }
    for (int i = whole; i < to; i++) {
      s0 += a[i] * b[i];
    }
    return ((s0 + s1) + (s2 + s3)) + ((s4 + s5) + (s6 + s7));
  }

  /** Returns ‖a‖₂, also where the squares overflow or underflow. */
  public static double norm(double[] a) {
    return norm(a, dot(a, a));
  }

  /** Returns ‖a‖₂ from a·a, which may have overflowed or underflowed. */
  public static double norm(double[] a, double squares) {
    if (squares > 1e-280 && squares < Double.POSITIVE_INFINITY) {
      return Math.sqrt(squares);
    }
    double largest = maxNorm(a);
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double scaled = 0;
    for (double entry : a) {
      scaled += (entry / largest) * (entry / largest);
    }
    return largest * Math.sqrt(scaled);
  }

  /** Returns ‖a‖∞, or NaN if an entry is NaN. */
  public static double maxNorm(double[] a) {
    double largest = 0;
    for (double entry : a) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  /** Returns ‖a‖₁. */
  public static double sumNorm(double[] a) {
    double sum = 0;
    for (double entry : a) {
      sum += Math.abs(entry);
    }
    return sum;
  }

  /** Returns the sum of the entries from {@code from} up to but not including {@code to}. */
  public static double sum(double[] a, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int whole = from + ((to - from) & ~3);
    for (int i = from; i < whole; i += 4) {
      s0 += a[i];
      s1 += a[i + 1];
      s2 += a[i + 2];
      s3 += a[i + 3];
    }
    for (int i = whole; i < to; i++) {
      s0 += a[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Sets out[i] = c·a[i]·b[i]. */
  public static void products(double c, double[] a, double[] b, double[] out) {
    if (Chunks.isLong(out.length)) {
      Chunks.share(out.length, (from, to) -> products(c, a, b, out, from, to));
    } else {
      products(c, a, b, out, 0, out.length);
    }
  }

  private static void products(double c, double[] a, double[] b, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = c * a[i] * b[i];
    }
  }

  /** Adds c·a[i]·b[i] to out[i]. */
  public static void addProducts(double c, double[] a, double[] b, double[] out) {
    if (Chunks.isLong(out.length)) {
      Chunks.share(out.length, (from, to) -> addProducts(c, a, b, out, from, to));
    } else {
      addProducts(c, a, b, out, 0, out.length);
    }
  }

  private static void addProducts(
      double c, double[] a, double[] b, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += c * a[i] * b[i];
    }
  }

  /** Whether no entry is NaN or infinite. */
  public static boolean isFinite(double[] a) {
    return Double.isFinite(Bundles.dot(a, a)) || Double.isFinite(maxNorm(a));
  }

  /** Sets out = a. */
  public static void copy(double[] a, double[] out) {
    if (Chunks.isLong(a.length)) {
      Chunks.share(a.length, (from, to) -> System.arraycopy(a, from, out, from, to - from));
    } else {
      System.arraycopy(a, 0, out, 0, a.length);
    }
  }

  /** Sets out = 0. */
  public static void clear(double[] out) {
    if (Chunks.isLong(out.length)) {
      Chunks.share(out.length, (from, to) -> Arrays.fill(out, from, to, 0));
    } else {
      Arrays.fill(out, 0);
    }
  }

  /** Sets out = c·a. */
  public static void scale(double c, double[] a, double[] out) {
    if (Chunks.isLong(out.length)) {
      Chunks.share(out.length, (from, to) -> scale(c, a, out, from, to));
    } else {
      scale(c, a, out, 0, out.length);
    }
  }

  private static void scale(double c, double[] a, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = c * a[i];
    }
  }

  /** Sets out = a/‖a‖, or a itself if that is zero, and returns ‖a‖. */
  public static double normalize(double[] a, double[] out) {
    double length = norm(a);
    double divisor = length == 0 ? 1 : length;
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] / divisor;
    }
    return length;
  }

  /** Adds c·a to out. */
  public static void add(double c, double[] a, double[] out) {
    if (Chunks.isLong(out.length)) {
      Chunks.share(out.length, (from, to) -> add(c, a, out, from, to));
    } else {
      add(c, a, out, 0, out.length);
    }
  }

  private static void add(double c, double[] a, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += c * a[i];
    }
  }

  /** Sets out = c·a + d·b. */
  public static void combine(double c, double[] a, double d, double[] b, double[] out) {
    if (Chunks.isLong(out.length)) {
      Chunks.share(out.length, (from, to) -> combine(c, a, d, b, out, from, to));
    } else {
      combine(c, a, d, b, out, 0, out.length);
    }
  }

  private static void combine(
      double c, double[] a, double d, double[] b, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = c * a[i] + d * b[i];
    }
  }

  /** Sets out = Σ weights[j]·columns[j]. */
  public static void combine(double[] weights, double[][] columns, double[] out) {
    if (weights.length == 0) {
      Arrays.fill(out, 0);
      return;
    }
    scale(weights[0], columns[0], out);
    for (int j = 1; j < weights.length; j++) {
      add(weights[j], columns[j], out);
    }
  }

  /** Sets out[i] = rows[i]·v. */
  public static void multiply(double[][] rows, double[] v, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = dot(rows[i], v);
    }
  }
}
