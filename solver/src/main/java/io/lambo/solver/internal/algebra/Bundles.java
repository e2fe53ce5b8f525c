package io.lambo.solver.internal.algebra;

import java.util.Arrays;

/**
 * Kernels on several vectors, for runs with millions of variables. They take four in one pass,
 * since a core fetches four streams from memory in about half the time that it takes for one after
 * another. Long sums are added up by {@link Chunks}, in their order.
 */
public final class Bundles {

  private Bundles() {}

  /** Returns a·b. */
  public static double dot(double[] a, double[] b) {
    if (!Chunks.isLong(a.length)) {
      return Vectors.dot(a, b);
    }
    double[] out = new double[1];
    dots(new double[][] {a}, 1, b, out);
    return out[0];
  }

  /** Returns ‖a‖₂. */
  public static double norm(double[] a) {
    return Vectors.norm(a, dot(a, a));
  }

  /** Sets out[j] = columns[j]·v for j below the count. */
  public static void dots(double[][] columns, int count, double[] v, double[] out) {
    if (!Chunks.isLong(v.length)) {
      dots(columns, count, v, out, 0, v.length);
      return;
    }
    double[][] parts = new double[Chunks.count(v.length)][count];
    Chunks.share(
        v.length, (from, to) -> dots(columns, count, v, parts[from / Chunks.SIZE], from, to));
    Arrays.fill(out, 0, count, 0);
    for (double[] part : parts) {
      for (int j = 0; j < count; j++) {
        out[j] += part[j];
      }
    }
  }

  /**
   * Sets out = c·first + Σ weights[j]·columns[j] for j below the count. The output may be the first
   * vector, but none of the columns.
   */
  public static void combine(
      double c, double[] first, double[] weights, double[][] columns, int count, double[] out) {
    if (count == 0) {
      Vectors.scale(c, first, out);
    } else {
      Chunks.share(
          out.length, (from, to) -> combine(c, first, weights, columns, count, out, from, to));
    }
  }

  private static void dots(
      double[][] columns, int count, double[] v, double[] out, int from, int to) {
    int last = count - 1;
    for (int j = 0; j < count; j += 4) {
      if (j == last && Chunks.isLong(v.length)) {
        out[j] = Vectors.dot(columns[j], v, from, to);
        return;
      }
      double[] a = columns[j];
      double[] b = columns[Math.min(j + 1, last)];
      double[] c = columns[Math.min(j + 2, last)];
      double[] d = columns[Math.min(j + 3, last)];
      double onA = 0;
      double onB = 0;
      double onC = 0;
      double onD = 0;
      for (int i = from; i < to; i++) {
        onA += a[i] * v[i];
        onB += b[i] * v[i];
        onC += c[i] * v[i];
        onD += d[i] * v[i];
      }
      out[j] = onA;
      out[Math.min(j + 1, last)] = onB;
      out[Math.min(j + 2, last)] = onC;
      out[Math.min(j + 3, last)] = onD;
    }
  }

  /**
   * Combines four columns in each pass. Where fewer are left, the last column is repeated with a
   * weight of 0.
   */
  private static void combine(
      double factor,
      double[] first,
      double[] weights,
      double[][] columns,
      int count,
      double[] out,
      int from,
      int to) {
    int last = count - 1;
    for (int j = 0; j < count; j += 4) {
      double[] sum = j == 0 ? first : out;
      double[] a = columns[j];
      double[] b = columns[Math.min(j + 1, last)];
      double[] c = columns[Math.min(j + 2, last)];
      double[] d = columns[Math.min(j + 3, last)];
      double o = j == 0 ? factor : 1;
      double p = weights[j];
      double q = j + 1 < count ? weights[j + 1] : 0;
      double r = j + 2 < count ? weights[j + 2] : 0;
      double s = j + 3 < count ? weights[j + 3] : 0;
      for (int i = from; i < to; i++) {
        out[i] = o * sum[i] + (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
      }
    }
  }
}
