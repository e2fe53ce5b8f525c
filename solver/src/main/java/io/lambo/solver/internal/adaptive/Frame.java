package io.lambo.solver.internal.adaptive;

import io.lambo.solver.internal.algebra.Spectrum;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;

/**
 * The directions along which a run without derivatives takes its differences. They are the columns
 * of S, where SSᵀ is the BFGS estimate of the inverse Hessian (Powell 1987; Coope 1989), so f has a
 * curvature of about 1 along each and one interval suits them all, whatever the units.
 */
final class Frame {
  private static final int TRIES = 14;

  private final Values values;
  private final Sizes sizes;
  private final int n;
  private final double[][] columns;
  private final double[] intervals;
  private final double[] ahead;
  private final double[] point;

  /** The slope along each column, at the point last measured. */
  final double[] slopes;

  Frame(Values values, Sizes sizes, int n) {
    this.values = values;
    this.sizes = sizes;
    this.n = n;
    columns = new double[n][n];
    intervals = new double[n];
    ahead = new double[n];
    point = new double[n];
    slopes = new double[n];
  }

  double[] column(int j) {
    return columns[j];
  }

  /** Starts again from the axes, and measures the slope and the curvature along each. */
  void reset(double[] x, double f, double noise, double[] curvatures) {
    double[] g = new double[n];
    for (int j = 0; j < n; j++) {
      Arrays.fill(columns[j], 0);
      columns[j][j] = 1;
      curvatures[j] = Math.abs(measure(j, x, f, noise, 1e-4 * sizes.of(j, x[j]), x[j] == 0));
      g[j] = slopes[j];
    }
    double[] units = Units.of(x, g, curvatures, sizes);
    // In those units the stiffest variable sets the scale, unless f is nearly linear.
    double stiffest = 0;
    for (int j = 0; j < n; j++) {
      stiffest =
          Math.max(
              stiffest, Math.max(curvatures[j] * units[j] * units[j], Math.abs(g[j]) * units[j]));
    }
    for (int j = 0; j < n; j++) {
      stretch(j, stiffest > 0 ? units[j] / Math.sqrt(stiffest) : units[j]);
    }
  }

  /** Measures the slopes by forward differences, with the curvature taken to be 1. */
  void forward(double[] x, double f, double noise) {
    for (int j = 0; j < n; j++) {
      double share = sizes.shareMoved(x, columns[j]);
      double h = Math.max(1e-11 / share, Math.min(4 * Math.sqrt(noise), 0.1 / share));
      double value = along(x, j, h);
      if (!Double.isFinite(value)) {
        h = -h;
        value = along(x, j, h);
      }
      slopes[j] = Double.isFinite(value) ? (value - f) / h : 0;
    }
  }

  /** Measures them by central differences, and rescales each column to the curvature found. */
  void central(double[] x, double f, double noise) {
    for (int j = 0; j < n; j++) {
      double share = sizes.shareMoved(x, columns[j]);
      double curvature =
          measure(
              j,
              x,
              f,
              noise,
              Math.max(1e-10 / share, Math.min(100 * Math.sqrt(noise), 1e-2 / share)),
              false);
      if (curvature > 0) {
        stretch(j, Math.min(10, 1 / Math.sqrt(curvature)));
      }
    }
  }

  /**
   * Measures the whole Hessian in the frame, and turns the columns to its axes.
   *
   * @return the curvature along each new column: 1, −1, or less where it could not be told from 0
   */
  double[] diagonalise(double[] x, double f, double noise) {
    double[][] hessian = new double[n][n];
    for (int j = 0; j < n; j++) {
      double share = sizes.shareMoved(x, columns[j]);
      double curvature =
          measure(
              j,
              x,
              f,
              noise,
              Math.max(1e-9 / share, Math.min(1000 * Math.sqrt(noise), 1e-2 / share)),
              false);
      // Measured in its interval, each column carries the same error.
      hessian[j][j] = curvature * intervals[j] * intervals[j];
      stretch(j, intervals[j]);
    }
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < j; i++) {
        Vectors.combine(1, x, 1, columns[i], point);
        double cross = (values.along(point, 1, columns[j]) - ahead[i]) - (ahead[j] - f);
        hessian[i][j] = Double.isFinite(cross) ? cross : 0;
        hessian[j][i] = hessian[i][j];
      }
    }
    Spectrum spectrum = Spectrum.of(hessian);
    double[][] old = Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new);
    Vectors.copy(spectrum.toEigenbasis(slopes), slopes);
    double[] curvatures = spectrum.values();
    for (int k = 0; k < n; k++) {
      Vectors.combine(spectrum.vectors()[k], old, columns[k]);
      double size =
          Math.max(
              Math.abs(curvatures[k]), Math.max(4 * noise, 1e-12 * Vectors.maxNorm(curvatures)));
      curvatures[k] = size > 0 ? curvatures[k] / size : 0;
      stretch(k, size > 0 ? 1 / Math.sqrt(size) : 1);
    }
    return curvatures;
  }

  /** Returns the steepest slope along a column, which the gradient's norm is at least. */
  double steepest() {
    double steepest = 0;
    for (int j = 0; j < n; j++) {
      steepest = Math.max(steepest, Math.abs(slopes[j]) / Vectors.norm(columns[j]));
    }
    return steepest;
  }

  /** Returns a bound on the gradient's norm, from central differences along the variables. */
  double gradientBound(double[] x, double f, double noise) {
    Frame axes = new Frame(values, sizes, n);
    for (int j = 0; j < n; j++) {
      axes.columns[j][j] = 1;
      axes.measure(j, x, f, noise, 1e-6 * sizes.of(j, x[j]), false);
      axes.slopes[j] = Math.abs(axes.slopes[j]) + noise / axes.intervals[j];
    }
    return Vectors.norm(axes.slopes);
  }

  /** Writes the quasi-Newton step, −S times the slopes. */
  void step(double[] out) {
    Vectors.combine(slopes, columns, out);
    Vectors.scale(-1, out, out);
  }

  /**
   * Makes the BFGS update for a move of t times the step from the slopes before, in product form,
   * and carries the new slopes over to the new columns.
   */
  void update(double[] before, double t) {
    double[] s = new double[n];
    double[] y = new double[n];
    Vectors.scale(-t, before, s);
    Vectors.combine(1, slopes, -1, before, y);
    double length = Vectors.norm(s);
    double curvature = Vectors.dot(s, y);
    if (!(curvature > 1e-8 * length * Vectors.norm(y))) {
      return;
    }
    double[] v = new double[n];
    Vectors.combine(1 / (length * Math.sqrt(curvature)), s, -1 / curvature, y, v);
    Vectors.combine(s, columns, point);
    for (int j = 0; j < n; j++) {
      Vectors.add(v[j], point, columns[j]);
    }
    Vectors.add(Vectors.dot(s, slopes), v, slopes);
  }

  /** Sets the slope along a column, at an interval that noise does not swamp; returns the bend. */
  private double measure(int j, double[] x, double f, double noise, double first, boolean unknown) {
    double share = sizes.shareMoved(x, columns[j]);
    double h = first;
    boolean shortened = false;
    slopes[j] = 0;
    intervals[j] = h;
    ahead[j] = f;
    double curvature = 0;
    for (int k = 0; k < TRIES; k++) {
      double high = along(x, j, h);
      double low = along(x, j, -h);
      double bend = (high - f) + (low - f);
      boolean sure = !shortened && Math.abs(slopes[j]) * intervals[j] > 1e3 * noise;
      if (sure && Math.abs((high - low) / (2 * h) / slopes[j] - 1) > 0.1) {
        // An odd function shows no bend at any length, but its slope drifts.
        break;
      } else if (Double.isFinite(bend)) {
        slopes[j] = (high - low) / (2 * h);
        intervals[j] = h;
        ahead[j] = high;
        curvature = Math.abs(bend) > 4 * noise ? bend / h / h : 0;
      } else if (Double.isFinite(high) != Double.isFinite(low)) {
        slopes[j] = Double.isFinite(high) ? (high - f) / h : (f - low) / h;
      }
      if (!Double.isFinite(bend) || (unknown && f != 0 && Math.abs(bend) > 1e10 * noise)) {
        h /= 100;
        shortened = true;
      } else if (Math.abs(bend) < 30 * noise && !shortened && h * share < (unknown ? 1e12 : 0.02)) {
        h *= unknown ? 100 : 10;
      } else {
        break;
      }
    }
    return curvature;
  }

  private void stretch(int j, double factor) {
    Vectors.scale(factor, columns[j], columns[j]);
    slopes[j] *= factor;
  }

  private double along(double[] x, int j, double h) {
    return values.along(x, h, columns[j]);
  }
}
