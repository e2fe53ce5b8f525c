package io.lambo.solver.arrays;

/**
 * Arithmetic on whole arrays, for solvers of your own. Sums are taken in a fixed order, so a result
 * is the same on every machine. An output may be one of the inputs.
 */
public final class Vectors {
  private Vectors() {}

  /** Returns a·b. */
  public static double dot(double[] a, double[] b) {
    return io.lambo.solver.internal.algebra.Vectors.dot(a, b);
  }

  /** Returns ‖a‖₂, also where the squares overflow or underflow. */
  public static double norm(double[] a) {
    return io.lambo.solver.internal.algebra.Vectors.norm(a);
  }

  /** Returns ‖a‖₁. */
  public static double sumNorm(double[] a) {
    return io.lambo.solver.internal.algebra.Vectors.sumNorm(a);
  }

  /** Returns ‖a‖∞, or NaN if an entry is NaN. */
  public static double maxNorm(double[] a) {
    return io.lambo.solver.internal.algebra.Vectors.maxNorm(a);
  }

  /** Returns the sum of the entries from {@code from} up to but not including {@code to}. */
  public static double sum(double[] a, int from, int to) {
    return io.lambo.solver.internal.algebra.Vectors.sum(a, from, to);
  }

  /** Whether no entry is NaN or infinite. */
  public static boolean isFinite(double[] a) {
    return io.lambo.solver.internal.algebra.Vectors.isFinite(a);
  }

  /** Adds c·a to out. */
  public static void add(double c, double[] a, double[] out) {
    io.lambo.solver.internal.algebra.Vectors.add(c, a, out);
  }

  /** Sets out = c·a + d·b. */
  public static void combine(double c, double[] a, double d, double[] b, double[] out) {
    io.lambo.solver.internal.algebra.Vectors.combine(c, a, d, b, out);
  }
}
