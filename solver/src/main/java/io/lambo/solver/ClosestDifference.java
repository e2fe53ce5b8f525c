package io.lambo.solver;

import io.lambo.solver.DerivativeCheck.Entry;
import io.lambo.solver.internal.algebra.Vectors;

/**
 * Keeps the finite difference that comes closest to one entry of a derivative. A step's rounding
 * error counts against it in that choice, since the rounding error of a very short step would
 * excuse any mismatch.
 */
final class ClosestDifference {
  static final Entry NONE = new Entry(0, 0, 0, 0, -1);
  private static final double ROUNDING = 4 * Vectors.EPSILON;

  private final int row;
  private final int column;
  private final double derived;
  private final double largest;
  private double differenced = Double.NaN;
  private double lastQuotient = Double.NaN;
  private double lastWidth = Double.NaN;
  private double error = Double.POSITIVE_INFINITY;
  private double doubt = Double.POSITIVE_INFINITY;

  ClosestDifference(int row, int column, double derived, double largest) {
    this.row = row;
    this.column = column;
    this.derived = derived;
    this.largest = largest;
  }

  void offer(double high, double low, double width) {
    double quotient = (high - low) / width;
    double rounding = ROUNDING * (Math.abs(high) + Math.abs(low)) / width;
    consider(quotient, rounding);
    // Richardson extrapolation with the previous, longer step removes the second-order error.
    double ratio = lastWidth / width;
    consider(quotient + (quotient - lastQuotient) / (ratio * ratio - 1), rounding);
    lastQuotient = quotient;
    lastWidth = width;
  }

  private void consider(double quotient, double rounding) {
    double gap = Math.abs(derived - quotient);
    if (gap + rounding < doubt || Double.isNaN(differenced)) {
      differenced = quotient;
      doubt = Double.isNaN(gap + rounding) ? doubt : gap + rounding;
      error = relative(Math.max(0, gap - rounding), Math.max(largest, Math.abs(quotient)));
    }
  }

  Entry entry() {
    return new Entry(row, column, derived, differenced, error);
  }

  private static double relative(double gap, double scale) {
    double error = gap == 0 ? 0 : gap / scale;
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  static Entry worse(Entry a, Entry b) {
    return b.error() > a.error() ? b : a;
  }
}
