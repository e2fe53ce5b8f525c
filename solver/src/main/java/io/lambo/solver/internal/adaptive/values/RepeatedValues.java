package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Rounding;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Estimates random noise by evaluating one point again. The noise may be relative, so it is
 * measured anew whenever f has changed its order of magnitude.
 */
final class RepeatedValues {
  /**
   * The repeated point moves by this share of the trust region, so that noise which is a
   * deterministic function of x shows too.
   */
  private static final double NUDGE = 1e-10;

  /** A difference below this share of f's variation over the region is no noise. */
  private static final double SHARE_OF_VARIATION = 1e-8;

  private static final int REPEATS = 3;

  /** The noise is measured again when |f| has changed by this factor. */
  private static final double NEW_LEVEL = 4;

  /** So few values can overstate the noise, so one measurement raises it by at most this factor. */
  private static final double MOST_GROWTH = 1.5;

  /**
   * This many standard deviations of the noise are added to |f|, so that the level of f is stable
   * when f is near 0.
   */
  private static final double LEAST_LEVEL = 3;

  private final Oracle oracle;
  private final Samples samples;
  private double deviation;
  private double level = Double.NaN;

  /** Begins with any noise that the run has measured already. */
  RepeatedValues(Oracle oracle, Samples samples, double f) {
    this.oracle = oracle;
    this.samples = samples;
    deviation = oracle.measuredNoise(f) / 2;
    level = deviation > 0 ? levelOf(f) : Double.NaN;
  }

  /** Returns the standard deviation of the noise, or 0 if none is known. */
  double deviation() {
    return deviation;
  }

  /** Measures the noise if that is due. A function without noise pays one value, once. */
  void update(Samples.Sample centre, Ellipsoid region, double variation) {
    double change = levelOf(centre.f()) / level;
    if (!Double.isNaN(level)
        && (deviation == 0 || (change > 1 / NEW_LEVEL && change < NEW_LEVEL))) {
      return;
    }
    double least = SHARE_OF_VARIATION * variation + Rounding.HARMLESS_SHARE * Math.abs(centre.f());
    double[] values = new double[REPEATS + 1];
    List<Samples.Sample> repeats = new ArrayList<>();
    values[0] = centre.f();
    for (int k = 1; k <= REPEATS; k++) {
      Samples.Sample again = samples.evaluate(nudged(centre, region));
      values[k] = again.f();
      // Beside a jump in f, two successive values soon agree, which random noise would not allow.
      boolean differs = Math.abs(values[k] - values[k - 1]) > least;
      if (!again.isFinite() || (deviation == 0 && !differs)) {
        level = levelOf(centre.f());
        return;
      }
      repeats.add(again);
    }
    repeats.forEach(again -> samples.add(again, NUDGE, Double.NaN));
    double mean = Vectors.sum(values, 0, values.length) / values.length;
    Arrays.setAll(values, k -> values[k] - mean);
    double measured = Vectors.norm(values) / Math.sqrt(REPEATS);
    deviation =
        deviation == 0
            ? measured
            : Math.max(
                Math.min(measured, MOST_GROWTH * deviation), Math.min(1, change) * deviation);
    level = levelOf(centre.f());
  }

  private double[] nudged(Samples.Sample centre, Ellipsoid region) {
    double[] u = new double[region.dimension()];
    Arrays.setAll(u, j -> oracle.search().random().nextGaussian());
    double[] point = region.move(u);
    oracle.box().move(centre.x(), NUDGE, point, point);
    return point;
  }

  private double levelOf(double f) {
    return Math.abs(f) + LEAST_LEVEL * deviation;
  }
}
