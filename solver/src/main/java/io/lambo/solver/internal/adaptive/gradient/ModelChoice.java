package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.LeastSquaresOracle;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the trust-region model: a cheap one first, and a costlier one if the cheap one is slow or
 * stuck.
 */
final class ModelChoice {

  // L-BFGS needs a few iterations for each variable to learn what one Hessian would tell.
  private static final int GRACE = 10;
  private static final int GRACE_PER_VARIABLE = 4;

  /** An iteration is slow if it leaves more than this share of a sum of squares. */
  private static final double SLOW = 0.99;

  /** A fit that is slow this often in a row has residuals whose own curvature matters. */
  private static final int MOST_SLOW = 20;

  /** The units are measured at this iteration, and again whenever the count has tripled. */
  private static final int FIRST_RESCALING = 60;

  private final Oracle oracle;
  private final TrustRegionOptions options;
  private final Iterate at;
  private final int n;
  private TrustRegionModel model;
  private int iterations;
  private int slowIterations;
  private int nextRescaling = FIRST_RESCALING;

  ModelChoice(Oracle oracle, TrustRegionOptions options, Iterate at) {
    this.oracle = oracle;
    this.options = options;
    this.at = at;
    n = at.x.length;
    model =
        smallFit() != null || (options.hasFreeProducts() && n <= Oracle.MOST_DENSE)
            ? new FullModel(oracle, smallFit(), at, options.radius())
            : new SubspaceModel(oracle, options, at);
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
    boolean slowFit =
        model.isGaussNewton()
            && slowIterations > MOST_SLOW
            && oracle.hasGradient()
            && oracle.uses(Mechanism.SLOW_FIT);
    if (!(model instanceof SubspaceModel subspace)) {
      return slowFit && becomeNewton();
    }
    if (slowFit) {
      subspace.becomeNewton();
    }
    if (subspace.seesKinks()) {
      return false;
    }
    if (n <= Oracle.FEW_VARIABLES
        && iterations >= GRACE + GRACE_PER_VARIABLE * n
        && oracle.uses(Mechanism.LATE_NEWTON)) {
      return becomeNewton();
    }
    if (iterations < nextRescaling || !oracle.uses(Mechanism.RESCALING)) {
      return false;
    }
    nextRescaling = 3 * iterations;
    return subspace.rescale();
  }

  /** Switches to Newton's model on the whole space, if that is new and affordable. */
  boolean escalate() {
    return n <= Oracle.MOST_DENSE
        && (model instanceof SubspaceModel || model.isGaussNewton())
        && becomeNewton();
  }

  /** Resets the model after something other than a trust-region step has moved the iterate. */
  void resume() {
    model.clear();
    model = smallFit() == null ? model : new FullModel(oracle, smallFit(), at, options.radius());
    slowIterations = 0;
  }

  private @Nullable LeastSquaresOracle smallFit() {
    return oracle instanceof LeastSquaresOracle fit && n <= LeastSquaresOracle.MOST_DECOMPOSED
        ? fit
        : null;
  }

  private boolean becomeNewton() {
    model = new FullModel(oracle, null, at, options.radius());
    return true;
  }
}
