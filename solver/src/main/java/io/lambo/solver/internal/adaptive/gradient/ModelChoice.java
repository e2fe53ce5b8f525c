package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.LeastSquaresOracle;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Units;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the trust-region model: a cheap one first, and a costlier one if the cheap one is slow or
 * stuck.
 */
final class ModelChoice {
  /** The most variables for which a slow descent turns to Newton's model on the whole space. */
  private static final int MOST_FOR_NEWTON = 30;

  /** Up to this many, a last Newton step is always worth its Hessian. */
  private static final int FEW = 10;

  // L-BFGS needs a few iterations for each variable to learn what one Hessian would tell.
  private static final int GRACE = 10;
  private static final int GRACE_PER_VARIABLE = 4;

  /** An iteration is slow if it leaves more than this share of a sum of squares. */
  private static final double SLOW = 0.99;

  /** A fit that is slow this often in a row has residuals whose own curvature matters. */
  private static final int MOST_SLOW = 20;

  // The units are first measured at one of these iterations, and again whenever the iteration count
  // has tripled.
  private static final int FIRST_RESCALING = 60;
  private static final int FIRST_RESCALING_IN_DOUBT = 8;
  private static final int RESCALING_INTERVAL = 3;

  /** A thorough step is tried again once f has fallen by this many times its error. */
  private static final double REAL_GAIN = 1e3;

  private final Oracle oracle;
  private final TrustRegionOptions options;
  private final Iterate at;
  private final int n;
  private TrustRegionModel model;
  private int iterations;
  private int slowIterations;
  private int nextRescaling;
  private double thoroughAt = Double.POSITIVE_INFINITY;

  ModelChoice(Oracle oracle, TrustRegionOptions options, Iterate at) {
    this.oracle = oracle;
    this.options = options;
    this.at = at;
    n = at.x.length;
    boolean needsHessian = n <= MOST_FOR_NEWTON && Units.areUnknown(at.x, at.g);
    model =
        smallFit() != null || needsHessian
            ? new FullModel(oracle, smallFit(), at, options.radius(), false)
            : new SubspaceModel(oracle, options, at);
    nextRescaling = Units.areInDoubt(at.g) ? FIRST_RESCALING_IN_DOUBT : FIRST_RESCALING;
  }

  TrustRegionModel model() {
    return model;
  }

  /** Takes note of a trial, before the iterate moves. */
  void learn(TrialStep step) {
    iterations++;
    if (step.accepted) {
      slowIterations = step.end.f > SLOW * at.f ? slowIterations + 1 : 0;
    }
    model.learn(step);
  }

  /** Changes the model or its units if it is time to, and returns whether it did. */
  boolean adapt() {
    boolean slowFit = model.isGaussNewton() && slowIterations > MOST_SLOW && oracle.hasGradient();
    if (model instanceof FullModel full && full.needsEquilibration() && slowIterations > 0) {
      model = new FullModel(oracle, smallFit(), at, options.radius(), true);
      return true;
    }
    if (!(model instanceof SubspaceModel subspace)) {
      return slowFit && becomeNewton();
    }
    if (slowFit) {
      subspace.becomeNewton();
    }
    if (subspace.seesKinks()) {
      return false;
    }
    if (n <= MOST_FOR_NEWTON && iterations >= GRACE + GRACE_PER_VARIABLE * n) {
      return becomeNewton();
    }
    if (iterations < nextRescaling) {
      return false;
    }
    nextRescaling = RESCALING_INTERVAL * iterations;
    return subspace.rescale(false);
  }

  /** Whether Newton's model on the whole space costs next to nothing. */
  boolean isNewtonCheap() {
    return n <= FEW && oracle.hasGradient();
  }

  /**
   * Switches to the most accurate model available. Returns false if that model has already been
   * tried at about this value of f.
   *
   * @param noise the noise in the values
   */
  boolean escalate(double noise) {
    if (n <= Oracle.MOST_DENSE) {
      return (model instanceof SubspaceModel || model.isGaussNewton()) && becomeNewton();
    }
    if (!(thoroughAt - at.f > REAL_GAIN * (Math.ulp(at.f) + noise + model.resolution()))) {
      return false;
    }
    thoroughAt = at.f;
    ((SubspaceModel) model).beThorough();
    return true;
  }

  /**
   * Resets the model after the iterate has been moved by something other than a trust-region step.
   */
  void resume() {
    model.clear();
    model =
        smallFit() == null ? model : new FullModel(oracle, smallFit(), at, options.radius(), false);
    thoroughAt = Double.POSITIVE_INFINITY;
    slowIterations = 0;
  }

  private @Nullable LeastSquaresOracle smallFit() {
    return oracle instanceof LeastSquaresOracle fit && n <= LeastSquaresOracle.MOST_DECOMPOSED
        ? fit
        : null;
  }

  private boolean becomeNewton() {
    model = new FullModel(oracle, null, at, options.radius(), true);
    return true;
  }
}
