package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.algebra.Spectrum;
import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.internal.step.DenseModel;
import java.util.Arrays;
import java.util.List;

/**
 * Fits each model of a descent by regression, and carries what they have learnt from one to the
 * next.
 */
final class SurrogateFitter {
  /**
   * A model rests on this many times the samples that would determine a quadratic, and a few more.
   */
  private static final double PER_COEFFICIENT = 2.5;

  private static final int SPARE_SAMPLES = 5;

  /** The most samples in one fit, whose cost grows with the cube of their number. */
  private static final int MOST_SAMPLES = 130;

  /** Under noise, a fit may use at least this many samples, to average the noise out. */
  private static final int NOISY_SAMPLES = 100;

  /** A Jacobian is fitted to this many times the n + 1 samples that would determine it. */
  private static final int PER_LINEAR_MODEL = 3;

  // The decay of the Taylor series over the region. Each fit tries one neighbouring value, within
  // limits, and keeps the likelier.
  private static final double FIRST_DECAY = 0.1;
  private static final double DECAY_STEP = 1.3;
  private static final double LEAST_DECAY = 0.003;
  private static final double MOST_DECAY = 0.5;

  /** The region's axes follow the model's curvatures slowly, by this power of them. */
  private static final double ADAPTATION = 0.05;

  // These shares of the slope and of the largest curvature limit how far an axis is stretched.
  private static final double SHARE_OF_SLOPE = 0.1;
  private static final double SHARE_OF_CURVATURE = 0.01;

  /** Along each axis of the region, f should vary by this many standard deviations of the noise. */
  private static final double SIGNAL = 30;

  /**
   * An axis along which f varies too little to stand out from the noise grows by up to this factor.
   */
  private static final double GROWTH_FOR_SIGNAL = 1.1;

  /**
   * An axis that moves a variable by more than this multiple of its size is shortened, by at most
   * half in one iteration.
   */
  private static final double LONGEST_AXIS = 2;

  private final Oracle oracle;
  private final Samples samples;
  private final Ellipsoid region;
  private final int n;
  private double[][] hessian;
  private double variation;
  private double decay = FIRST_DECAY;
  private int fits;

  SurrogateFitter(Oracle oracle, Samples samples, Ellipsoid region, double variation) {
    this.oracle = oracle;
    this.samples = samples;
    this.region = region;
    this.variation = variation;
    n = region.dimension();
    hessian = new double[n][n];
  }

  /** Whether a fit can hold the samples that determine a quadratic in so many variables. */
  static boolean determinesQuadratic(int n) {
    return (n + 1) * (n + 2) / 2 <= MOST_SAMPLES;
  }

  /** Returns about how much f changes over the trust region. */
  double variation() {
    return variation;
  }

  /** Fits a model around a centre, where the noise has this standard deviation. */
  Surrogate fit(Samples.Sample centre, double noise) {
    boolean squares = centre.residuals().length > 0;
    int most =
        squares
            ? PER_LINEAR_MODEL * (n + 1)
            : Math.min(
                MOST_SAMPLES, (int) (PER_COEFFICIENT * (n + 1) * (n + 2) / 2) + SPARE_SAMPLES);
    List<Samples.Placed> near =
        samples.near(centre, region, noise > 0 ? Math.max(most, NOISY_SAMPLES) : most, noise > 0);
    ValueSurrogate.Expectation expected =
        new ValueSurrogate.Expectation(
            hessian, Math.max(variation, noise), noise, oracle.uses(Mechanism.OUTLIERS));
    if (squares) {
      return new ResidualSurrogate(near, centre, expected, decay);
    }
    ValueSurrogate model = new ValueSurrogate(near, centre.f(), expected, decay);
    if (near.size() <= 2 * (n + 1) || !oracle.uses(Mechanism.DECAY)) {
      return model;
    }
    double other =
        fits++ % 2 == 0
            ? Math.min(MOST_DECAY, decay * DECAY_STEP)
            : Math.max(LEAST_DECAY, decay / DECAY_STEP);
    ValueSurrogate second = new ValueSurrogate(near, centre.f(), expected, other);
    decay = second.misfit() < model.misfit() ? other : decay;
    return second.misfit() < model.misfit() ? second : model;
  }

  /** Scales the region by a factor, turns it to a model's axes, and keeps that model's Hessian. */
  void reshape(DenseModel model, double factor, double[] centre, double noise) {
    Spectrum spectrum = Spectrum.of(model.hessian());
    double[] curvatures = spectrum.values();
    double[] slopes = spectrum.toEigenbasis(model.gradient());
    double floor =
        SHARE_OF_SLOPE * Vectors.norm(slopes)
            + SHARE_OF_CURVATURE * Vectors.maxNorm(curvatures)
            + noise
            + Double.MIN_NORMAL;
    double[] logs =
        Arrays.stream(curvatures).map(c -> StrictMath.log(Math.abs(c) + floor)).toArray();
    double mean = Vectors.sum(logs, 0, n) / n;
    double[] factors = new double[n];
    double[] changes = new double[n];
    hessian = new double[n][n];
    for (int j = 0; j < n; j++) {
      double adapted =
          !oracle.uses(Mechanism.AXIS_ADAPTATION)
              ? 1
              : StrictMath.exp(ADAPTATION * (mean - logs[j]));
      double t = factor * adapted;
      double signal = t * (Math.abs(slopes[j]) + t * Math.abs(curvatures[j]) / 2);
      if (signal < SIGNAL * noise) {
        t = Math.max(t, Math.min(GROWTH_FOR_SIGNAL, t * Math.sqrt(SIGNAL * noise / signal)));
      }
      double share = oracle.magnitudes().shareOfPeak(centre, region.move(spectrum.vectors()[j]));
      factors[j] = Math.min(t, Math.max(0.5, LONGEST_AXIS / share));
      hessian[j][j] = curvatures[j] * factors[j] * factors[j];
      changes[j] = Math.hypot(slopes[j] * factors[j], hessian[j][j] / 2 / Math.sqrt(n));
    }
    region.reshape(spectrum.vectors(), factors);
    variation = Math.max(Vectors.norm(changes), Double.MIN_NORMAL);
  }
}
