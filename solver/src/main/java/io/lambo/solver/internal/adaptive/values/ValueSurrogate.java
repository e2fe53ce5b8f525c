package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.internal.step.DenseModel;
import java.util.List;

/**
 * A model of f that is fitted to its values. What is fitted is the difference from the last model's
 * quadratic term, as in Powell's methods, so that curvature is remembered from one model to the
 * next.
 */
final class ValueSurrogate implements Surrogate {
  /** The prior deviation of the quadratic term, as a share of f's variation over the region. */
  private static final double SHARE_OF_VARIATION = 0.3;

  /**
   * A sample that rises more than this many times as much as a parabola would is given less weight,
   * since a polynomial cannot follow it.
   */
  private static final double EXPECTED_RISE = 3;

  /** Noise is taken to grow with |f|, once that is this many deviations from 0. */
  private static final double CLEAR_OF_ZERO = 100;

  private static final double LARGEST_VARIANCE = 1e100;

  private final TaylorRegression regression;
  private final DenseModel prior;
  private final double base;
  private final double[] weights;
  private final double misfit;

  /**
   * What a fit takes from the descent.
   *
   * @param hessian that of the last model, in the present coordinates
   * @param variation about how much f changes over the trust region
   * @param noise the standard deviation of the noise at the centre
   * @param hasOutliers whether very high values count for less
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Expectation(double[][] hessian, double variation, double noise, boolean hasOutliers) {}

  /**
   * Fits the model to the samples.
   *
   * @param decay the factor by which each degree above the second is expected to be smaller than
   *     the one before
   */
  ValueSurrogate(List<Samples.Placed> near, double base, Expectation expected, double decay) {
    this.base = base;
    prior = new DenseModel(new double[expected.hessian().length], expected.hessian());
    double unit = SHARE_OF_VARIATION * expected.variation();
    double[] values =
        near.stream().mapToDouble(p -> p.sample().f() - base - prior.at(p.u())).toArray();
    double[] errors = near.stream().mapToDouble(p -> errorVariance(p, base, expected)).toArray();
    regression = new TaylorRegression(near, errors, decay);
    Vectors.scale(1 / unit, values, values);
    weights = regression.weights(values);
    double square = Math.max(Double.MIN_NORMAL, Vectors.dot(weights, values));
    Vectors.scale(unit, weights, weights);
    // Without noise nothing fixes the scale of the prior, so the likeliest scale is taken.
    misfit =
        regression.logDeterminant()
            + (expected.noise() > 0 ? square : values.length * StrictMath.log(square));
  }

  /** Returns the variance of a sample's error, in units of the quadratic term's. */
  static double errorVariance(Samples.Placed placed, double base, Expectation expected) {
    double f = placed.sample().f();
    double growth = Math.abs(f) / (Math.abs(base) + CLEAR_OF_ZERO * expected.noise());
    double noise = expected.noise() > 0 ? expected.noise() * Math.max(1, growth) : 0;
    noise /= SHARE_OF_VARIATION * expected.variation();
    double parabola = Math.max(1, placed.distance() * placed.distance());
    double excess =
        !expected.hasOutliers()
            ? 0
            : Math.max(0, (f - base) / expected.variation() - EXPECTED_RISE * parabola);
    return Math.min(LARGEST_VARIANCE, noise * noise + excess * excess);
  }

  /** Returns −2 log of the marginal likelihood, up to a constant. */
  double misfit() {
    return misfit;
  }

  @Override
  public double at(double[] u) {
    return base + regression.mean(weights, u) + prior.at(u);
  }

  @Override
  public DenseModel quadratic() {
    DenseModel model = regression.quadratic(weights);
    for (int j = 0; j < model.hessian().length; j++) {
      Vectors.add(1, prior.hessian()[j], model.hessian()[j]);
    }
    return model;
  }

  @Override
  public TaylorRegression regression() {
    return regression;
  }
}
