package io.lambo.solver;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The point at which derivatives are checked, and the steps that are taken from it. */
final class DifferencePoint {
  private static final double[] STEPS = {
    1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-11, 1e-13
  };
  private static final int MOST_COLUMNS = 200;

  private final double[] x;
  private final double[] sizes;

  DifferencePoint(double[] near) {
    if (near.length == 0) {
      throw new IllegalArgumentException("the point has no variables");
    }
    sizes = Arrays.stream(near).map(entry -> entry == 0 ? 1 : Math.abs(entry)).toArray();
    x = new double[near.length];
    Arrays.setAll(x, j -> near[j] + 0.001 * sizes[j] * StrictMath.sin(j + 1));
  }

  double[] x() {
    return x;
  }

  /** Returns the unit in which a variable is measured. */
  double size(int j) {
    return sizes[j];
  }

  /** Returns the indices of the variables to check: all, or an evenly spaced sample. */
  int[] columns() {
    int count = Math.min(x.length, MOST_COLUMNS);
    return IntStream.range(0, count)
        .map(k -> (int) ((long) k * (x.length - 1) / Math.max(1, count - 1)))
        .toArray();
  }

  /**
   * Takes central differences of a function along variable j at every step length, and returns the
   * entry whose derivative agrees worst with them.
   */
  DerivativeCheck.Entry worst(int j, UnaryOperator<double[]> function, ClosestDifference... rows) {
    for (double step : STEPS) {
      double[] ahead = moved(j, step);
      double[] behind = moved(j, -step);
      double[] high = function.apply(ahead);
      double[] low = function.apply(behind);
      for (int i = 0; i < rows.length; i++) {
        rows[i].offer(high[i], low[i], ahead[j] - behind[j]);
      }
    }
    return Arrays.stream(rows)
        .map(ClosestDifference::entry)
        .reduce(ClosestDifference.NONE, ClosestDifference::worse);
  }

  private double[] moved(int j, double step) {
    double[] point = x.clone();
    point[j] += step * sizes[j];
    return point;
  }
}
