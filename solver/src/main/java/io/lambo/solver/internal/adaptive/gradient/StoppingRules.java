package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Rounding;

/**
 * Decides when a trust-region descent should stop taking steps, because the objective's precision
 * hides their effect. Stopping too early wastes calls but cannot claim a false minimum, since only
 * the convergence check declares one.
 */
final class StoppingRules {
  /** A predicted decrease that has fallen by this factor in one step shows fast convergence. */
  private static final double SUPERLINEAR = 1e-6;

  /** A step below this share of each variable changes f by about ε², at a minimum. */
  private static final double SETTLED_STEP = 1e-8;

  /**
   * Under noise, a descent with exact gradients goes on until the predicted decrease is this share
   * of the noise.
   */
  private static final double SHARE_OF_NOISE = 1e-9;

  /** A predicted decrease below this share of the noise counts as hidden. */
  private static final double HIDDEN_SHARE = 1e-3;

  /**
   * A hidden step counts as progress if it lowers the gradient's norm to this share of the least
   * that hidden steps have reached.
   */
  private static final double GRADIENT_PROGRESS = 0.9;

  // How many hidden steps without progress are allowed: the first number where only rounding hides
  // them and no gradient tolerance is sought, and else the second.
  private static final int SHORT_PATIENCE = 4;
  private static final int PATIENCE = 50;

  private final Oracle oracle;
  private final NoiseEstimate noise;
  private final Iterate at;
  private final boolean hasTolerance;
  private final double first;
  private double lastPredicted = Double.POSITIVE_INFINITY;
  private double leastHiddenNorm = Double.POSITIVE_INFINITY;
  private int fruitless;

  StoppingRules(Oracle oracle, NoiseEstimate noise, Iterate at, boolean hasTolerance) {
    this.oracle = oracle;
    this.noise = noise;
    this.at = at;
    this.hasTolerance = hasTolerance;
    first = at.f;
  }

  /** Restarts the count of fruitless steps, for a new model or radius. */
  void reset() {
    fruitless = 0;
  }

  /**
   * Whether the model's own minimiser is too near to be worth a value. A run keeps going while the
   * predicted decrease is falling superlinearly, since one more step then doubles the digits of x.
   */
  boolean isNegligible(TrustRegionModel model, TrialStep step, boolean interior) {
    double predicted = step.predicted();
    boolean linear = predicted > SUPERLINEAR * lastPredicted;
    lastPredicted = predicted;
    if (!isLate(step) || !interior) {
      return !hasTolerance && predicted < Rounding.UNDERFLOW;
    }
    double error = Math.max(noise.bound(), oracle.measuredNoise(at.f));
    return predicted < Rounding.UNDERFLOW
        || (predicted < Math.ulp(at.f) + SHARE_OF_NOISE * noise.bound()
            && shareMoved(step) < SETTLED_STEP)
        || (linear && predicted < model.resolution() + (noise.isNoisy() ? 0 : Math.ulp(at.f)))
        || (!oracle.hasGradient() && predicted < error);
  }

  /** Whether the descent is stuck after this trial. The iterate has not moved yet. */
  boolean isStuck(TrustRegionModel model, TrialStep step) {
    double predicted = step.predicted();
    boolean hidden =
        predicted < Rounding.visibleGain(at.f)
            || (isLate(step) && predicted < model.resolution())
            || (!hasTolerance && predicted < HIDDEN_SHARE * noise.bound())
            || (!noise.isNoisy() && predicted < oracle.measuredNoise(at.f));
    leastHiddenNorm = hidden ? Math.min(leastHiddenNorm, norm(at)) : Double.POSITIVE_INFINITY;
    if (step.accepted) {
      fruitless = !hidden || showsProgress(step) ? 0 : fruitless + 1;
    } else if (shareMoved(step) < Rounding.LEAST_SHARE
        || predicted < HIDDEN_SHARE * model.resolution()
        || (hidden && !hasTolerance && !noise.isNoisy())) {
      return true;
    } else if (hidden && !hasTolerance) {
      fruitless++;
    }
    return fruitless > (hasTolerance || noise.isNoisy() ? PATIENCE : SHORT_PATIENCE);
  }

  private boolean showsProgress(TrialStep step) {
    return step.end.f < at.f - Rounding.SIGNIFICANT * Math.ulp(at.f) - noise.bound()
        || norm(step.end) < GRADIENT_PROGRESS * leastHiddenNorm;
  }

  private double norm(Iterate point) {
    return oracle.box().freeNorm(point.x, point.g);
  }

  /**
   * Whether the predicted decrease is small enough for the costlier stopping tests to be worth
   * running. This test alone never stops a descent.
   */
  private boolean isLate(TrialStep step) {
    double error = noise.bound() + oracle.measuredNoise(at.f);
    return !hasTolerance
        && step.predicted()
            <= Rounding.HARMLESS_SHARE * Math.max(Math.abs(at.f), first - at.f) + error;
  }

  private double shareMoved(TrialStep step) {
    return oracle.magnitudes().shareMoved(at.x, step.s);
  }
}
