package io.lambo.solver.internal.algebra;

/** A step s, and the change y of the gradient over it, from which a quasi-Newton method learns. */
public final class SecantPair {
  /** The curvature is corrected only where it is this share of f, and so clear of rounding. */
  private static final double LEAST_CORRECTED = 1e-9;

  private static final double LEAST_FACTOR = 0.03;
  private static final double MOST_FACTOR = 3;

  private SecantPair() {}

  /**
   * Scales y so that s·y is the curvature at the end of the step, and not its mean. That curvature
   * is the cubic's through both values and slopes (Zhang and Xu 2001).
   *
   * @param slope g·s at the start
   */
  public static void correct(double[] s, double[] y, double slope, double before, double after) {
    double mean = Vectors.dot(s, y);
    double atEnd = 6 * (before - after + slope) + 4 * mean;
    if (mean > LEAST_CORRECTED * Math.abs(before)) {
      Vectors.scale(Math.max(LEAST_FACTOR, Math.min(MOST_FACTOR, atEnd / mean)), y, y);
    }
  }
}
