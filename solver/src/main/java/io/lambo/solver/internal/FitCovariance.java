package io.lambo.solver.internal;

import io.lambo.solver.Bounds;
import io.lambo.solver.Objective;
import io.lambo.solver.internal.algebra.SingularValues;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The covariance of a least-squares fit, or the reason why it has none. It comes from the singular
 * values of the Jacobian, whose columns are first scaled to unit length so that units do not decide
 * its rank.
 *
 * @param reason empty if there is a matrix
 */
@SuppressWarnings("ArrayRecordComponent")
public record FitCovariance(double[][] matrix, String reason) {
  /** The decomposition takes n³ operations for each of about ten sweeps. */
  private static final int MOST_VARIABLES = 1000;

  /** Values that differ by more than this share do not come from the same data. */
  static final double SAME_VALUE = 1e-9;

  // A singular value below this share of the largest may be the Jacobian's error alone.
  private static final double RESOLVED_BY_JACOBIAN = 1e-11;
  private static final double RESOLVED_BY_DIFFERENCES = 1e-7;

  /** The difference steps to try, as shares of the variables, shortest first. */
  private static final double[] STEPS = {1e-6, 1e-5, 1e-4, 1e-3, 1e-2};

  /** Variances from two steps must agree to this share. */
  private static final double AGREEMENT = 0.02;

  /**
   * A variable belongs to an undetermined direction if its entry exceeds this share of the
   * direction's largest.
   */
  private static final double TAKES_PART = 0.01;

  /** Returns a covariance that has no matrix, for the given reason. */
  public static FitCovariance missing(String reason) {
    return new FitCovariance(new double[0][], reason);
  }

  /** Returns why no objective has a covariance at x, or an empty string. */
  public static String obstacle(double[] x, Bounds bounds) {
    int[] fitted = new Box(bounds).movable();
    if (fitted.length > MOST_VARIABLES) {
      return "it is worked out for at most " + MOST_VARIABLES + " variables";
    }
    List<Integer> onBound =
        Arrays.stream(fitted)
            .filter(i -> x[i] == bounds.lower(i) || x[i] == bounds.upper(i))
            .boxed()
            .toList();
    return onBound.isEmpty()
        ? ""
        : "the errors are not normal where a bound is active, as for "
            + Words.variables(onBound)
            + "; fix such a variable with equal bounds to get the errors of the others";
  }

  /**
   * Computes the covariance at a minimum x.
   *
   * @param value the value that the run found at x, or NaN if it is unknown
   */
  public static FitCovariance at(double[] x, double value, Objective.Residuals fit, Bounds bounds) {
    Box box = new Box(bounds);
    int[] fitted = box.movable();
    if (!obstacle(x, bounds).isEmpty()) {
      return missing(obstacle(x, bounds));
    }
    double[] residuals = fit.residuals(x).clone();
    double sum = Vectors.dot(residuals, residuals);
    if (Math.abs(sum - value) > SAME_VALUE * sum || !Double.isFinite(sum)) {
      return missing("the residuals at x are no longer those that the run saw");
    } else if (residuals.length <= fitted.length) {
      return missing(
          residuals.length
              + " residuals and "
              + fitted.length
              + " variables leave no degree of freedom from which to estimate the errors");
    }
    double variance = sum / (residuals.length - fitted.length);
    if (fit instanceof Objective.WithJacobian exact) {
      double[][] jacobian = new double[residuals.length][x.length];
      exact.jacobian(x, jacobian);
      return of(jacobian, fitted, variance, RESOLVED_BY_JACOBIAN);
    }
    return byDifferences(x, residuals, fit, box, variance);
  }

  /**
   * Computes the covariance from a finite-difference Jacobian. Noise in the residuals spoils
   * differences, so two successive step lengths must give the same variances.
   */
  private static FitCovariance byDifferences(
      double[] x, double[] residuals, Objective.Residuals fit, Box box, double variance) {
    FitCovariance before = missing("");
    for (double step : STEPS) {
      double[][] jacobian = new double[residuals.length][x.length];
      new DifferenceJacobian(y -> fit.residuals(y).clone(), box, x.length, step)
          .write(x, residuals, j -> Double.POSITIVE_INFINITY, jacobian);
      FitCovariance next = of(jacobian, box.movable(), variance, RESOLVED_BY_DIFFERENCES);
      if (!next.reason.isEmpty() || next.agreesWith(before)) {
        return next.reason.isEmpty() ? before : next;
      }
      before = next;
    }
    return missing(
        "differences of the residuals give errors that depend on the step, as they do when the"
            + " residuals are noisy or some variables make up for others; give the Jacobian");
  }

  private boolean agreesWith(FitCovariance other) {
    return other.matrix.length == matrix.length
        && IntStream.range(0, matrix.length)
            .allMatch(i -> Math.abs(other.matrix[i][i] - matrix[i][i]) <= AGREEMENT * matrix[i][i]);
  }

  private static FitCovariance of(
      double[][] jacobian, int[] fitted, double variance, double resolved) {
    int n = jacobian[0].length;
    double[][] columns = new double[fitted.length][];
    double[] lengths = new double[fitted.length];
    for (int k = 0; k < fitted.length; k++) {
      int j = fitted[k];
      columns[k] = Arrays.stream(jacobian).mapToDouble(row -> row[j]).toArray();
      lengths[k] = Vectors.normalize(columns[k], columns[k]);
    }
    if (!Vectors.isFinite(lengths)) {
      return missing("the Jacobian is not finite at x");
    }
    double[][] matrix = new double[n][n];
    if (fitted.length == 0) {
      return new FitCovariance(matrix, "");
    }
    SingularValues factors = new SingularValues(columns);
    double[] squares = factors.squares();
    Set<Integer> undetermined = new TreeSet<>();
    for (int k = 0; k < squares.length; k++) {
      double[] v = factors.vectors()[k];
      boolean lost = !(squares[k] > resolved * resolved * Vectors.maxNorm(squares));
      for (int a = 0; a < v.length; a++) {
        if (lost && Math.abs(v[a]) > TAKES_PART * Vectors.maxNorm(v)) {
          undetermined.add(fitted[a]);
        }
        for (int b = 0; b < v.length; b++) {
          matrix[fitted[a]][fitted[b]] +=
              variance / squares[k] * ((v[a] / lengths[a]) * (v[b] / lengths[b]));
        }
      }
    }
    return undetermined.isEmpty()
        ? new FitCovariance(matrix, "")
        : missing(
            "the Jacobian is singular to its precision, so it does not determine "
                + Words.variables(undetermined));
  }
}
