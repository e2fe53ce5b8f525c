package io.lambo.solver;

import io.lambo.solver.internal.FitCovariance;
import io.lambo.solver.internal.InverseHessian;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The covariance s²(JᵀJ)⁻¹ of the variables of a least-squares fit, where J is the Jacobian of the
 * m residuals and s² = f/(m − n). It assumes that the errors of the data are independent and
 * equally large, so divide each residual by its own uncertainty if they are not.
 *
 * <p>For a negative log-likelihood it is the inverse of the Hessian.
 *
 * <p>It is worked out when it is first asked for. That calls the objective again. A variable that
 * equal bounds have fixed has a variance of 0, and does not count in n.
 */
public final class Covariance {
  static final Covariance WITHOUT_RESIDUALS =
      missing(
          "the objective was not given as residuals, so it is no least-squares fit; for a negative"
              + " log-likelihood, ask for likelihoodCovariance");

  private @Nullable Supplier<FitCovariance> source;
  private @Nullable FitCovariance known;

  private Covariance(Supplier<FitCovariance> source) {
    this.source = source;
  }

  /** Returns that of a fit, unless the obstacle gives a reason why there is none. */
  static Covariance ofFit(
      Objective objective, double[] x, double value, Bounds bounds, String obstacle) {
    if (!(objective instanceof Objective.Residuals squares)) {
      return WITHOUT_RESIDUALS;
    }
    double[] point = obstacle.isEmpty() ? x.clone() : x;
    return obstacle.isEmpty()
        ? new Covariance(() -> FitCovariance.at(point, value, squares, bounds))
        : missing(obstacle);
  }

  /** Returns that of a likelihood, unless the obstacle gives a reason why there is none. */
  static Covariance ofLikelihood(
      Objective objective, double[] x, double value, Bounds bounds, String obstacle) {
    String reason = obstacle.isEmpty() ? FitCovariance.obstacle(x, bounds) : obstacle;
    if (!reason.isEmpty()) {
      return missing(reason);
    }
    double[] point = x.clone();
    return new Covariance(() -> InverseHessian.at(point, value, objective, bounds));
  }

  private static Covariance missing(String reason) {
    return new Covariance(() -> FitCovariance.missing(reason));
  }

  /** Whether the fit has a covariance. If not, {@link #reason} says why. */
  public boolean exists() {
    return reason().isEmpty();
  }

  /** Returns why the fit has no covariance, or an empty string if it has one. */
  public String reason() {
    return get().reason();
  }

  /**
   * Returns a copy of the matrix.
   *
   * @throws IllegalStateException with the reason, if the fit has no covariance
   */
  public double[][] matrix() {
    return Arrays.stream(existing()).map(double[]::clone).toArray(double[][]::new);
  }

  /**
   * Returns the standard error of each variable, which is the square root of its variance.
   *
   * @throws IllegalStateException with the reason, if the fit has no covariance
   */
  public double[] standardErrors() {
    double[][] matrix = existing();
    return IntStream.range(0, matrix.length).mapToDouble(i -> Math.sqrt(matrix[i][i])).toArray();
  }

  @Override
  public String toString() {
    return exists()
        ? "standard errors " + Arrays.toString(standardErrors())
        : "no covariance: " + reason();
  }

  private double[][] existing() {
    if (!exists()) {
      throw new IllegalStateException("there is no covariance: " + reason());
    }
    return get().matrix();
  }

  private synchronized FitCovariance get() {
    if (known == null) {
      known = Objects.requireNonNull(source).get();
      source = null;
    }
    return known;
  }
}
