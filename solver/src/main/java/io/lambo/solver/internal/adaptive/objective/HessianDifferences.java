package io.lambo.solver.internal.adaptive.objective;

import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.DifferenceProduct;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Random;

/**
 * Hessian products from differences of gradients, at a step that suits the gradient's precision.
 * The best step is about the square root of that precision (Gill, Murray and Wright 1981, section
 * 8.6), so a gradient in single precision needs one that is thousands of times longer.
 */
final class HessianDifferences {
  /** The step for a gradient in double precision, as a share of the variables. */
  private static final double SHORTEST = 3e-8;

  /** The steps that are tried grow by this factor, up to about the root of single precision. */
  private static final double GROWTH = 30;

  private static final int STEPS_TRIED = 4;

  /** Two products that agree this well need no longer step. */
  private static final double GOOD_AGREEMENT = 1e-4;

  /** Products that agree no better at any step meet a kink, which a longer step does not cure. */
  private static final double LEAST_AGREEMENT = 0.1;

  /**
   * From this relative step on, steps are measured against each variable's largest past size, so
   * that a small entry of x cannot shorten them.
   */
  private static final double STEP_BY_PAST_SIZES = 3e-4;

  private final Oracle oracle;
  private final Box box;
  private final Magnitudes magnitudes;
  private final DifferenceProduct difference;
  private double share = Double.NaN;

  HessianDifferences(Oracle oracle, Box box, Magnitudes magnitudes) {
    this.oracle = oracle;
    this.box = box;
    this.magnitudes = magnitudes;
    difference = new DifferenceProduct(box, oracle::gradient);
  }

  /** Makes the next product choose the step again. */
  void recalibrate() {
    share = Double.NaN;
  }

  void product(Iterate at, double[] v, double[] out) {
    calibrate(at);
    if (Vectors.maxNorm(v) == 0) {
      Vectors.clear(out);
    } else {
      difference.write(at.x, at.g, v, step(at.x, v), out);
    }
  }

  /** Finds the shortest step at which a product hardly changes when the step is doubled. */
  private void calibrate(Iterate at) {
    if (!Double.isNaN(share)) {
      return;
    }
    share = oracle.hasGradient() ? SHORTEST : Rounding.DIFFERENCE_STEP;
    int n = at.x.length;
    Random random = oracle.search().random();
    double[] v = new double[n];
    Arrays.setAll(
        v, i -> box.isFixed(i) ? 0 : (random.nextBoolean() ? 1 : -1) * magnitudes.of(i, at.x[i]));
    double[] once = new double[n];
    double[] twice = new double[n];
    double best = LEAST_AGREEMENT;
    double tried = SHORTEST;
    for (int k = 0;
        oracle.uses(Mechanism.CALIBRATION)
            && oracle.hasGradient()
            && k < STEPS_TRIED
            && best > GOOD_AGREEMENT;
        k++) {
      difference.write(at.x, at.g, v, tried, once);
      difference.write(at.x, at.g, v, 2 * tried, twice);
      Vectors.products(1, v, once, once);
      Vectors.products(1, v, twice, twice);
      Vectors.add(-1, twice, once);
      double disagreement = Vectors.norm(once) / Vectors.norm(twice);
      share = disagreement < best ? tried : share;
      best = disagreement < best ? disagreement : best;
      tried *= GROWTH;
    }
  }

  private double step(double[] x, double[] v) {
    return share / magnitudes.shareMoved(Math.min(1, share / STEP_BY_PAST_SIZES), x, v);
  }
}
