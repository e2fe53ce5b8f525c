package io.lambo.solver.internal;

import io.lambo.solver.Bounds;
import io.lambo.solver.Objective;
import io.lambo.solver.internal.algebra.Spectrum;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The covariance of a maximum-likelihood estimate, which is the inverse Hessian of the negative
 * log-likelihood. The Hessian is measured along a basis, which is then turned and stretched until
 * the Hessian in it is the identity. Differences are so always taken over a fixed share of a
 * standard error, whatever the units and the correlations.
 */
public final class InverseHessian {
  /** The step of a difference, in standard errors. */
  private static final double STEP = 0.01;

  /** The basis has settled once every curvature in it is this near to 1. */
  private static final double SETTLED = 0.01;

  /** In one pass a vector grows by at most this factor, since its curvature may be rounding. */
  private static final double MOST_GROWTH = 1e3;

  private static final int MOST_PASSES = 12;

  // The values must bear the curvature out to the first share of it, plus the second share of f.
  private static final double AGREEMENT = 0.1;
  private static final double ROUNDING = 1e-13;

  /** If the other variables inflate a variance by more than this, rounding has determined it. */
  private static final double MOST_INFLATION = 1e13;

  private final double[] x;
  private final double value;
  private final Objective objective;
  private final Bounds bounds;

  private InverseHessian(double[] x, double value, Objective objective, Bounds bounds) {
    this.x = x;
    this.value = value;
    this.objective = objective;
    this.bounds = bounds;
  }

  /** Computes the covariance at a minimum, at which the run found this value. */
  public static FitCovariance at(double[] x, double value, Objective objective, Bounds bounds) {
    double now = objective.value(x);
    return Math.abs(now - value) > FitCovariance.SAME_VALUE * Math.abs(now)
        ? FitCovariance.missing("the value at x is no longer the one that the run saw")
        : new InverseHessian(x, now, objective, bounds).invert();
  }

  private FitCovariance invert() {
    int[] free = new Box(bounds).movable();
    double[][] basis = new double[free.length][x.length];
    for (int k = 0; k < free.length; k++) {
      basis[k][free[k]] = STEP * (x[free[k]] == 0 ? 1 : Math.abs(x[free[k]]));
    }
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      double[][] hessian = along(basis);
      if (!Arrays.stream(hessian).allMatch(Vectors::isFinite)) {
        Arrays.stream(basis).forEach(column -> Vectors.scale(STEP, column, column));
        continue;
      }
      Spectrum spectrum = Spectrum.of(hessian);
      double[][] turned = new double[free.length][x.length];
      for (int k = 0; k < free.length; k++) {
        Vectors.combine(spectrum.vectors()[k], basis, turned[k]);
        double growth = Math.min(MOST_GROWTH, 1 / Math.sqrt(Math.abs(spectrum.values()[k])));
        Vectors.scale(growth, turned[k], turned[k]);
      }
      basis = turned;
      if (Arrays.stream(spectrum.values()).allMatch(each -> Math.abs(each - 1) < SETTLED)) {
        if (Arrays.stream(basis).allMatch(this::valuesAgree)) {
          return covariance(basis, free);
        }
        break;
      }
    }
    return FitCovariance.missing(
        "the Hessian is singular, or its differences depend on their step, as they do under noise"
            + " or beside a bound");
  }

  /**
   * Whether the values have the curvature 1 along a vector, as they have not in a curved valley.
   */
  private boolean valuesAgree(double[] v) {
    double[] half = new double[x.length];
    Vectors.scale(0.5, v, half);
    double expected = STEP * STEP / 4;
    double rises = rise(moved(1, half)) + rise(moved(-1, half));
    return Math.abs(rises - expected) < AGREEMENT * expected + ROUNDING * Math.abs(value);
  }

  private FitCovariance covariance(double[][] basis, int[] free) {
    double[][] matrix = new double[x.length][x.length];
    for (double[] column : basis) {
      Arrays.stream(free).forEach(i -> Vectors.add(column[i], column, matrix[i]));
    }
    List<Integer> undetermined = new ArrayList<>();
    for (int i : free) {
      double[] axis = new double[x.length];
      axis[i] = Math.sqrt(matrix[i][i] / MOST_INFLATION);
      if (along(new double[][] {axis})[0][0] > 1) {
        undetermined.add(i);
      }
    }
    return undetermined.isEmpty()
        ? new FitCovariance(matrix, "")
        : FitCovariance.missing(
            "the Hessian is singular, so it does not determine " + Words.variables(undetermined));
  }

  /** Returns the Hessian in a basis, with NaN where a difference would leave the bounds. */
  private double[][] along(double[][] basis) {
    double[][] hessian = new double[basis.length][basis.length];
    for (int a = 0; a < basis.length; a++) {
      double[] product =
          objective instanceof Objective.WithGradient once ? product(once, basis[a]) : null;
      for (int b = 0; b <= a; b++) {
        hessian[a][b] =
            product == null ? mixed(basis[a], basis[b]) : Vectors.dot(product, basis[b]);
        hessian[b][a] = hessian[a][b];
      }
    }
    return hessian;
  }

  private double[] product(Objective.WithGradient once, double[] v) {
    double[] out = new double[x.length];
    if (once instanceof Objective.WithHessian twice) {
      twice.hessianProduct(x, v, out);
      return out;
    }
    double[] gradient = new double[x.length];
    for (int sign = -1; sign <= 1; sign += 2) {
      double[] point = moved(sign, v);
      Arrays.fill(gradient, Double.NaN);
      if (bounds.violation(point) == 0) {
        Vectors.clear(gradient);
        once.gradient(point, gradient);
      }
      Vectors.add(sign / (2 * STEP), gradient, out);
    }
    return out;
  }

  private double mixed(double[] u, double[] v) {
    double[] d = new double[x.length];
    double sum = 0;
    for (int sign = -1; sign <= 1; sign += 2) {
      Vectors.combine(1, u, sign, v, d);
      sum += sign * (rise(moved(1, d)) + rise(moved(-1, d)));
    }
    return sum / (4 * STEP * STEP);
  }

  private double rise(double[] point) {
    return bounds.violation(point) == 0 ? objective.value(point) - value : Double.NaN;
  }

  private double[] moved(int sign, double[] d) {
    double[] point = new double[x.length];
    Vectors.combine(1, x, sign * STEP, d, point);
    return point;
  }
}
