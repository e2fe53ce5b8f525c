package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.internal.algebra.Cholesky;
import io.lambo.solver.internal.algebra.Spectrum;
import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.internal.step.DenseModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Estimates the Taylor coefficients of a function at u = 0 from its values at scattered points.
 *
 * <p>The terms of degree p have independent normal priors with the deviation σₚ, so that values at
 * u and v have the covariance Σ σₚ²(u·v)ᵖ. The posterior mean is then a kernel regression
 * (Rasmussen and Williams 2006, chapter 2). With only the terms up to degree 2 it is Powell's model
 * of least Frobenius norm (2004). The terms of degree 3 and 4 let far points count for less, and
 * noise turns interpolation into regression. All variances are in units of σ₂².
 */
final class TaylorRegression {
  /** The variance of the constant and the linear term, which the data alone should decide. */
  private static final double LOW_DEGREE = 900;

  /**
   * Terms above degree 4 count as an independent error, with this share of that degree's variance.
   */
  private static final double REMAINDER = 0.1;

  /** The data's own rounding, as a share of a variance, which keeps the matrix definite. */
  private static final double JITTER = 1e-12;

  private final double[][] points;
  private final double cubic;
  private final Cholesky factor;

  /**
   * Factors the covariance matrix of the samples.
   *
   * @param near the samples, of which there must be at least one
   * @param errors the variance of the error in each sample's value
   * @param decay σ₃/σ₂, which is also σ₄/σ₃
   */
  TaylorRegression(List<Samples.Placed> near, double[] errors, double decay) {
    points = near.stream().map(Samples.Placed::u).toArray(double[][]::new);
    cubic = decay * decay;
    double[][] covariances = new double[points.length][];
    for (int i = 0; i < points.length; i++) {
      covariances[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        covariances[i][j] = covariance(points[i], points[j]);
      }
      double square = Vectors.dot(points[i], points[i]);
      double quartic = cubic * square * square;
      covariances[i][i] += JITTER * covariances[i][i] + errors[i] + REMAINDER * quartic * quartic;
    }
    factor = new Cholesky(covariances, JITTER);
  }

  /** Returns the weight that each point's kernel has in the mean, given the values. */
  double[] weights(double[] values) {
    return factor.solve(values);
  }

  double logDeterminant() {
    return factor.logDeterminant();
  }

  /** Returns the mean at u. */
  double mean(double[] weights, double[] u) {
    double sum = 0;
    for (int i = 0; i < points.length; i++) {
      sum += weights[i] * covariance(points[i], u);
    }
    return sum;
  }

  /** Returns the gradient and Hessian of the mean at 0. */
  DenseModel quadratic(double[] weights) {
    int n = points[0].length;
    DenseModel model = new DenseModel(new double[n], new double[n][n]);
    for (int i = 0; i < points.length; i++) {
      Vectors.add(LOW_DEGREE * weights[i], points[i], model.gradient());
      for (int j = 0; j < n; j++) {
        Vectors.add(2 * weights[i] * points[i][j], points[i], model.hessian()[j]);
      }
    }
    return model;
  }

  /** Returns the weights with which the values add up to the slope at 0 along coordinate j. */
  double[] slopeWeights(int j) {
    return factor.solve(covarianceWithSlope(j));
  }

  /** Returns the direction in which the slope at 0 is least certain, times its deviation there. */
  double[] leastCertainSlope() {
    int n = points[0].length;
    double[][] explained = new double[n][];
    Arrays.setAll(explained, j -> factor.solveLower(covarianceWithSlope(j)));
    double[][] covariance = new double[n][n];
    for (int j = 0; j < n; j++) {
      Vectors.multiply(explained, explained[j], covariance[j]);
      Vectors.scale(-1, covariance[j], covariance[j]);
      covariance[j][j] += LOW_DEGREE;
    }
    Spectrum spectrum = Spectrum.of(covariance);
    double[] variances = spectrum.values();
    int worst =
        IntStream.range(0, n).reduce((a, b) -> variances[b] > variances[a] ? b : a).orElseThrow();
    double[] direction = spectrum.vectors()[worst];
    Vectors.scale(Math.sqrt(Math.max(JITTER, variances[worst])), direction, direction);
    return direction;
  }

  private double covariance(double[] u, double[] v) {
    double dot = Vectors.dot(u, v);
    return LOW_DEGREE * (1 + dot) + dot * dot * (1 + cubic * dot * (1 + cubic * dot));
  }

  private double[] covarianceWithSlope(int j) {
    return Arrays.stream(points).mapToDouble(point -> LOW_DEGREE * point[j]).toArray();
  }
}
