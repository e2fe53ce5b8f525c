package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.Trial;
import io.lambo.solver.internal.adaptive.objective.Descent;
import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Progress;
import io.lambo.solver.internal.algebra.Bundles;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * A trust-region descent with a gradient, or with residuals whose Jacobian differences can give.
 */
public final class TrustRegionDescent implements Descent {
  /**
   * The first bisection for a kink comes after this many iterations that suggest one. The number
   * doubles after each bisection.
   */
  private static final int FIRST_BISECTION = 25;

  /** This many iterations of any kind count as one that suggests a kink. */
  private static final int ITERATIONS_PER_KINKED = 8;

  /**
   * After this many iterations that suggest kinks, f is treated as having them even if no bisection
   * finds one.
   */
  private static final int MOST_KINKED = 200;

  // A fall outward is one to this share of f in so many iterations, while ‖x‖ grows by this factor.
  // A drift is a fall by less than that share.
  private static final double STEEP_FALL = 1e-3;
  private static final int WINDOW = 10;
  private static final double OUTWARD_GROWTH = 1.2;

  private final Oracle oracle;
  private final Progress progress;
  private final Iterate at;
  private final NoiseEstimate noise;
  private final ModelChoice models;
  private final TrustRegion region;
  private final StepEvaluator evaluator;
  private final StoppingRules rules;
  private final TrialStep step;

  /** Whether exact gradients may lead on to the user's tolerance, where values show no gain. */
  private final boolean seeksTolerance;

  private int iterations;
  private int kinkedIterations;
  private int nextBisection = FIRST_BISECTION;
  private boolean hasMetKink;
  private boolean hasResumed;
  private double earlierValue;
  private double earlierNorm;

  /** Begins at an iterate that has its value, and its gradient if the objective gives one. */
  public TrustRegionDescent(
      Oracle oracle, TrustRegionOptions options, Progress progress, Iterate at) {
    this.oracle = oracle;
    region = new TrustRegion(oracle);
    this.progress = progress;
    this.at = at;
    estimateGradient();
    noise = new NoiseEstimate(oracle);
    models = new ModelChoice(oracle, options, at);
    evaluator = new StepEvaluator(oracle, noise, at, options.monotone() || !oracle.hasGradient());
    seeksTolerance = progress.hasTolerance() && oracle.hasGradient();
    rules = new StoppingRules(oracle, noise, at, seeksTolerance);
    earlierValue = at.f;
    earlierNorm = Bundles.norm(at.x);
    step = new TrialStep(at.x.length);
    resetRegion();
  }

  @Override
  public Pause descend() {
    while (progress.goesOn()) {
      if (!oracle.hasGradient() && progress.mayMeetTolerance(oracle.box().freeNorm(at.x, at.g))) {
        return Pause.SMALL_GRADIENT;
      }
      boolean stuck = !proposeStep() || !tryStep();
      if (!progress.goesOn()) {
        break;
      } else if (hasMetKink || outlastsDifferences()) {
        hasMetKink = false;
        return Pause.KINKS;
      } else if (stuck && !escalate()) {
        return Pause.NO_PROGRESS;
      } else if (iterations % WINDOW == 0 && !seeksTolerance) {
        Optional<Pause> pause = outwardPause();
        if (pause.isPresent()) {
          return pause.get();
        }
      }
    }
    return Pause.CUT_OFF;
  }

  @Override
  public void resume() {
    hasResumed = true;
    estimateGradient();
    noise.moveOn();
    models.resume();
    resetRegion();
  }

  /** Minimises the model within the region. Returns false if that step is not worth a value. */
  private boolean proposeStep() {
    if (!region.isRetrying() && models.adapt()) {
      resetRegion();
    }
    models.model().solve(region.radius(), step);
    boolean interior = !step.reaches(region.radius());
    step.place(oracle.box(), at.x);
    return step.predicted() > 0
        && Double.isFinite(step.predicted())
        && Vectors.isFinite(step.end.x)
        && !Arrays.equals(at.x, step.end.x)
        && !rules.isNegligible(models.model(), step, interior);
  }

  /** Evaluates the step, learns from it, moves or stays, and reports. Returns false if stuck. */
  private boolean tryStep() {
    TrustRegionModel model = models.model();
    evaluator.evaluate(step);
    evaluator.extend(step);
    if (model instanceof FullModel full) {
      evaluator.correct(full, step);
    }
    evaluator.judge(model, region.isRetrying(), step);

    double length = step.extension * step.length;
    double radius = Math.max(region.radius(), length);
    models.learn(step);
    watchForKinks(model);
    boolean stuck = rules.isStuck(model, step);
    region.update(step, at.f, noise.isNoisy());
    if (step.accepted) {
      advance();
    }
    iterations++;
    progress.report(
        oracle,
        at,
        new Trial(radius, Double.NaN, length, step.ratio, step.accepted, step.dimension, false));
    return !stuck;
  }

  private void watchForKinks(TrustRegionModel model) {
    kinkedIterations += model.seesKinks() && oracle.hasGradient() && !noise.isNoisy() ? 1 : 0;
    // A poor step is likely to have crossed a kink.
    if (Math.max(kinkedIterations, iterations / ITERATIONS_PER_KINKED) >= nextBisection
        && oracle.uses(Mechanism.KINK_BISECTION)
        && step.hasGradient
        && step.ratio < StepEvaluator.FAIR_RATIO
        && oracle.hasGradient()
        && !noise.isNoisy()) {
      nextBisection *= 2;
      hasMetKink = kinkedIterations >= MOST_KINKED || KinkBisection.findsJump(oracle, at, step.end);
    }
  }

  private void estimateGradient() {
    if (!oracle.hasGradient()) {
      oracle.gradient(at.x, at.g);
    }
  }

  private void advance() {
    at.swap(step.end);
    noise.moveOn();
    // With many variables, the sizes are updated only when the iteration count has doubled.
    if (at.x.length <= Oracle.MOST_DENSE || Integer.bitCount(iterations + 1) == 1) {
      oracle.magnitudes().observe(at.x);
    }
  }

  /**
   * Switches a stuck descent to a costlier model, and returns whether it did. The convergence check
   * usually confirms that the descent is done, so the switch waits until the check has resumed the
   * descent once, unless the user has set a tolerance.
   */
  private boolean escalate() {
    boolean worthwhile = hasResumed || seeksTolerance;
    if (!worthwhile || at.overflows() || !models.escalate()) {
      return false;
    }
    resetRegion();
    return true;
  }

  /**
   * Whether Newton's model from differences of gradients has had its chance. BFGS measures along
   * conjugate directions, and so copes with far worse conditioning.
   */
  private boolean outlastsDifferences() {
    return iterations == MOST_KINKED
        && at.x.length <= Oracle.FEW_VARIABLES
        && !(oracle.hasProducts() || oracle.hasGaussNewton() || noise.isNoisy())
        && oracle.uses(Mechanism.LATE_BFGS);
  }

  /**
   * Returns a pause if x has lately grown while f fell steeply toward 0, or hardly fell. Its
   * infimum may then lie at infinity.
   */
  private Optional<Pause> outwardPause() {
    double norm = Bundles.norm(at.x);
    boolean falls =
        at.f > 0 && at.f < STEEP_FALL * earlierValue && norm > OUTWARD_GROWTH * earlierNorm;
    boolean drifts =
        !oracle.hasGradient()
            && earlierValue - at.f < STEEP_FALL * Math.abs(at.f)
            && norm > OUTWARD_GROWTH * earlierNorm;
    earlierValue = at.f;
    earlierNorm = norm;
    if (falls && oracle.uses(Mechanism.OUTWARD)) {
      return Optional.of(Pause.FALLING_OUTWARD);
    }
    return drifts && oracle.uses(Mechanism.DRIFT) ? Optional.of(Pause.DRIFTING) : Optional.empty();
  }

  private void resetRegion() {
    region.reset(models.model().firstRadius());
    rules.reset();
  }
}
