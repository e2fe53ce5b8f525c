package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Rounding;
import io.lambo.solver.internal.algebra.Bundles;

/** Tries a proposed step: evaluates it, improves on it where that is cheap, and judges it. */
final class StepEvaluator {
  /** The least ratio of actual to predicted decrease at which the model counts as right. */
  static final double FAIR_RATIO = 0.1;

  /** Slopes confirm the model if the decrease that they imply is within this share of its own. */
  private static final double CONFIRMED = 0.25;

  /** A step with a higher ratio of actual to predicted decrease needs no correction. */
  private static final double BEST_CORRECTED = 0.3;

  private final Oracle oracle;
  private final NoiseEstimate noise;
  private final Iterate at;
  private final boolean monotone;
  private double[] work;

  /**
   * Prepares to evaluate steps from the iterate.
   *
   * @param monotone whether a higher value is refused even where the values are noisy
   */
  StepEvaluator(Oracle oracle, NoiseEstimate noise, Iterate at, boolean monotone) {
    this.oracle = oracle;
    this.noise = noise;
    this.at = at;
    this.monotone = monotone;
    work = new double[at.x.length];
  }

  void evaluate(TrialStep step) {
    step.end.f = oracle.value(step.end.x);
    step.ratio = Double.isFinite(step.end.f) ? gain(step) / step.predicted() : Double.NaN;
    step.clean = !noise.isNoisy();
  }

  /** Spends one more value on a longer step, if this one shows that f goes on falling. */
  void extend(TrialStep step) {
    boolean gainsMore = gain(step) - step.predicted() > noise.bound() + Rounding.visibleGain(at.f);
    double t =
        gainsMore && oracle.uses(Mechanism.EXTRAPOLATION)
            ? Extrapolation.multiple(step, gain(step))
            : 1;
    t = t > 1 ? Math.min(t, oracle.box().longestStep(at.x, step.s)) : 1;
    if (t > 1) {
      oracle.box().move(at.x, t, step.s, work);
      step.extension = takeIfLower(step) ? t : 1;
    }
  }

  /** Follows the curved valley of a fit, where a straight step did worse than predicted. */
  void correct(FullModel model, TrialStep step) {
    boolean promising =
        step.ratio < BEST_CORRECTED
            && step.predicted() > noise.bound() + Rounding.visibleGain(at.f);
    if (promising && oracle.uses(Mechanism.FIT_CORRECTION) && model.correct(step, work)) {
      oracle.box().move(step.end.x, 1, work, work);
      if (takeIfLower(step)) {
        step.corrected = true;
        step.ratio = gain(step) / step.predicted();
      }
    }
  }

  /** Decides on the step by its value, or by its gradient where the values cannot tell. */
  void judge(TrustRegionModel model, boolean retrying, TrialStep step) {
    // A value far too high needs no gradient to reject it, unless that keeps happening.
    boolean undecided =
        retrying
            || step.kind == TrialStep.Kind.SECANT
            || -gain(step) < noise.bound() + step.predicted();
    if (Double.isFinite(step.end.f) && undecided && (oracle.hasGradient() || gain(step) >= 0)) {
      differentiate(step);
    }
    boolean bySlopes =
        step.hasGradient && step.extension == 1 && !step.corrected && slopesAccept(model, step);
    boolean byValues = noise.isNoisy() ? step.ratio >= FAIR_RATIO : gain(step) > 0;
    step.accepted = step.hasGradient && (bySlopes || byValues);
  }

  /** Whether the slopes at both ends justify accepting a step that the values cannot judge. */
  private boolean slopesAccept(TrustRegionModel model, TrialStep step) {
    if (step.ratio >= FAIR_RATIO && !noise.isNoisy()) {
      return false;
    }
    double decrease = step.decreaseBySlopes();
    double mismatch = Math.abs(gain(step) - decrease);
    boolean confirmed = Math.abs(decrease / step.predicted() - 1) < CONFIRMED;
    boolean disputed = confirmed && step.ratio < FAIR_RATIO;
    if (disputed
        && gain(step) < 0
        && mismatch > noise.bound()
        && !monotone
        && oracle.uses(Mechanism.NOISE_PROBES)) {
      noise.probe(at, effectOfRoundingX(model), step, mismatch);
    }
    boolean trusted = noise.isNoisy() ? mismatch <= noise.bound() : disputed && gain(step) >= 0;
    if (trusted) {
      step.ratio = decrease / step.predicted();
    }
    if (confirmed) {
      noise.learn(mismatch);
    }
    return trusted && step.ratio >= FAIR_RATIO;
  }

  /**
   * Returns how much rounding x can change f. For a sum of squares that is about √(f·r), where r is
   * the effect of rounding at a minimum.
   */
  private double effectOfRoundingX(TrustRegionModel model) {
    double sum = model.resolution();
    sum += Math.sqrt(Math.abs(at.f)) * Math.sqrt(sum);
    for (int i = 0; i < work.length; i++) {
      sum += Math.abs(at.g[i]) * Math.ulp(at.x[i]);
    }
    return sum;
  }

  private double gain(TrialStep step) {
    return at.f - step.end.f;
  }

  private boolean differentiate(TrialStep step) {
    if (!step.hasGradient) {
      oracle.gradient(step.end.x, step.end.g);
      step.hasGradient = Double.isFinite(Bundles.norm(step.end.g));
    }
    return step.hasGradient;
  }

  private boolean takeIfLower(TrialStep step) {
    double value = oracle.finiteValue(work);
    boolean lower = value < step.end.f;
    if (lower) {
      double[] left = step.end.x;
      step.end.x = work;
      work = left;
      step.end.f = value;
    }
    return lower;
  }
}
