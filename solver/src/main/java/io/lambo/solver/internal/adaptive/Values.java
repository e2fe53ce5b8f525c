package io.lambo.solver.internal.adaptive;

import io.lambo.solver.Search;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;

/** The objective as a descent without derivatives calls it: its lowest value, and its noise. */
final class Values {
  private static final int POINTS = 8;

  /** A fourth difference has this times the variance of its terms. */
  private static final double GAIN = 70;

  private final Search search;
  private final Sizes sizes;
  private final double[] point;
  private final double[] lowestPoint;
  private double lowest = Double.POSITIVE_INFINITY;
  private double measured;
  private double measuredAt;

  Values(Search search, Sizes sizes) {
    this.search = search;
    this.sizes = sizes;
    point = new double[search.size()];
    lowestPoint = new double[point.length];
  }

  double at(double[] x) {
    double value = search.value(x);
    if (value < lowest && Double.isFinite(value)) {
      lowest = value;
      Vectors.copy(x, lowestPoint);
    }
    return value;
  }

  /** Returns f(x + t·d), or NaN if that is not finite. */
  double along(double[] x, double t, double[] d) {
    Vectors.combine(1, x, t, d, point);
    double value = Vectors.isFinite(point) ? at(point) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  double lowest() {
    return lowest;
  }

  double[] lowestPoint() {
    return lowestPoint;
  }

  /**
   * Returns the error in a value: that of rounding, or what was measured, which may be relative.
   */
  double noise(double[] x, double f, double[] curvatures) {
    double shrunk = measuredAt == 0 ? measured : measured * Math.min(1, Math.abs(f / measuredAt));
    return Math.max(Math.max(2 * Math.ulp(f), sizes.resolution(x, curvatures)), shrunk);
  }

  /**
   * Takes the noise from fourth differences along a random line (after Moré and Wild 2011), whose
   * spacing grows until it gets past any steps in the values.
   */
  void measureNoise(double[] x, double f) {
    double[] d = new double[x.length];
    Arrays.setAll(d, i -> search.random().nextGaussian() * sizes.past(i, x[i]));
    measured = 0;
    measuredAt = f;
    double[] table = new double[POINTS];
    for (double spacing = 1e-11; spacing < 0.1; spacing *= 30) {
      for (int k = 0; k < POINTS; k++) {
        table[k] = k == POINTS / 2 ? f : along(x, (k - POINTS / 2.0) * spacing, d);
      }
      long distinct = Arrays.stream(table).distinct().count();
      for (int order = 1; order <= 4; order++) {
        for (int k = 0; k + order < POINTS; k++) {
          table[k] = table[k + 1] - table[k];
        }
      }
      double deviation =
          Vectors.norm(Arrays.copyOf(table, POINTS - 4)) / Math.sqrt((POINTS - 4) * GAIN);
      if (distinct > 2 || !Double.isFinite(deviation)) {
        measured = Double.isFinite(deviation) ? 2 * deviation : 0;
        return;
      }
    }
  }
}
