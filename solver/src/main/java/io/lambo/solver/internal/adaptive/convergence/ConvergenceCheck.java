package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.LeastSquaresOracle;
import io.lambo.solver.internal.adaptive.objective.NoiseMeasurement;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Decides whether a point is a minimum. Nothing else in {@code adaptive} may say so, and it says so
 * only on positive evidence that no nearby point is lower, of one of three kinds:
 *
 * <ul>
 *   <li>f is a sum of squares, and is 0 to its {@link Precision};
 *   <li>f is smooth, and a model that the values bear out promises no gain ({@link
 *       SmoothEvidence});
 *   <li>f has a kink, at which the gradients on all sides cancel ({@link KinkEvidence}).
 * </ul>
 *
 * <p>It takes the point, its value and its gradient from a descent, and measures all else itself.
 */
public final class ConvergenceCheck {
  /** A variable that has grown this many times along a valley is taken to grow for ever. */
  private static final double VAST_GROWTH = 1e4;

  /** The same for a descent that has paused because the variable is still growing. */
  private static final double VAST_GROWTH_WHILE_GROWING = 300;

  /** A gain of this share of f is no noise, so a descent can go on from it at once. */
  private static final double CLEAR_GAIN = 1e-2;

  /** Noise above this share of f, which also blurs x by this share, leaves a minimum unproven. */
  private static final double COARSE = 1e-3;

  /** Up to this many variables, it is cheap to examine points far along a level valley too. */
  private static final int MOST_FOR_LEADS = 12;

  private final Oracle oracle;
  private final Iterate at;
  private final Precision precision;
  private final Neighbourhood around;
  private final Valleys valleys;

  private ConvergenceCheck(Oracle oracle, Iterate at, Precision precision, double vastGrowth) {
    this.oracle = oracle;
    this.at = at;
    this.precision = precision;
    around = new Neighbourhood(oracle, at, precision);
    valleys = new Valleys(vastGrowth);
  }

  /**
   * Examines a point from which a descent can get no further. The values are taken to have double
   * precision until the evidence fails. It is then sought again at their measured noise, or, if f
   * is nearly 0, at the precision to which x is located.
   */
  public static Finding examine(Oracle oracle, Iterate at) {
    if (at.overflows()) {
      return Finding.of(Finding.Kind.HOPELESS, Reasons.UNBOUNDED);
    }
    Precision precision = Precision.at(oracle, at);
    if (precision.isLostToGrowth(oracle, at)) {
      return Finding.of(Finding.Kind.RUNAWAY, Reasons.TOO_LARGE);
    }
    Finding finding = new ConvergenceCheck(oracle, at, precision, VAST_GROWTH).seekEvidence(true);
    if (!finding.isInconclusive()) {
      return finding;
    }
    Optional<Finding> located =
        precision
            .byLocation(oracle, at, finding.lower() == null)
            .map(
                coarser ->
                    new ConvergenceCheck(oracle, at, coarser, VAST_GROWTH).seekEvidence(false))
            .filter(second -> second.kind() == Finding.Kind.MINIMUM);
    if (located.isPresent()) {
      return located.get().withLower(finding.lower());
    }
    Iterate lower = finding.lower();
    double gain = lower == null ? 0 : at.f - lower.f;
    boolean clearGain = gain > CLEAR_GAIN * Math.abs(at.f) && oracle.mismatch(at.f) == 0;
    if (!clearGain && !oracle.hasMeasuredNoiseNear(at.f)) {
      oracle.noteNoise(Math.max(NoiseMeasurement.of(oracle, at), oracle.mismatch(at.f)), at.f);
      if (oracle.measuredNoise(at.f) > precision.tolerance() / 2) {
        return new ConvergenceCheck(oracle, at, Precision.at(oracle, at), VAST_GROWTH)
            .seekEvidence(true);
      }
    }
    return finding;
  }

  /** Examines a point from which a descent could go on, but suspects a plateau or a valley. */
  public static Finding examineInPassing(Oracle oracle, Iterate at) {
    return new ConvergenceCheck(oracle, at, Precision.at(oracle, at), VAST_GROWTH_WHILE_GROWING)
        .seekEvidence(true);
  }

  /**
   * Looks only further along the path from the start, for a descent that keeps falling that way.
   */
  public static Finding lookFurtherOn(Oracle oracle, Iterate at) {
    ConvergenceCheck check =
        new ConvergenceCheck(oracle, at, Precision.at(oracle, at), VAST_GROWTH);
    DistantProbes.levelsOff(check.around);
    return check.unproven();
  }

  /** Whether the values refute the objective's own gradient at a point where a run has stalled. */
  public static Optional<Finding> blameGradient(Oracle oracle, Iterate at, Finding last) {
    Neighbourhood around = new Neighbourhood(oracle, at, Precision.at(oracle, at));
    return GradientAudit.refutesGradient(around, last.lower())
        ? Optional.of(
            Finding.of(Finding.Kind.HOPELESS, Reasons.WRONG_GRADIENT).withLower(last.lower()))
        : Optional.empty();
  }

  /** Returns a finding if values show that the gradient's norm is within the user's tolerance. */
  public static Optional<Finding> withinTolerance(Oracle oracle, Iterate at) {
    double tolerance = oracle.search().gradientTolerance();
    return GradientEstimate.normAtMost(new Neighbourhood(oracle, at, Precision.at(oracle, at)))
            <= tolerance
        ? Optional.of(Finding.of(Finding.Kind.WITHIN_TOLERANCE, Reasons.within(tolerance)))
        : Optional.empty();
  }

  /** Takes whether evidence of any kind will do, or only that of a smooth function. */
  private Finding seekEvidence(boolean ofAnyKind) {
    if (ofAnyKind
        && oracle.isSumOfSquares()
        && at.f <= precision.tolerance()
        && precision.isRounding()) {
      return Finding.of(Finding.Kind.MINIMUM, Reasons.zeroResiduals(idleResiduals()));
    }
    DistantProbes.tryZero(around);
    boolean levelsOff = DistantProbes.levelsOff(around);
    if (around.foundLower()) {
      return unproven();
    } else if (levelsOff && Math.abs(at.f) <= precision.tolerance()) {
      return Finding.of(Finding.Kind.HOPELESS, Reasons.LEVELS_OFF);
    }
    LocalModel model = LocalModel.of(around);
    if (!model.idle().isEmpty() && !around.foundLower()) {
      DistantProbes.beyondPlateau(around, model.idle());
    }
    if (around.foundLower() || (hasMetObstacle() && !oracle.hasGradient())) {
      return unproven();
    }
    SmoothEvidence smooth = new SmoothEvidence(around, model, valleys);
    if (at.x.length <= MOST_FOR_LEADS && !around.foundLower()) {
      valleys.leads().forEach(lead -> DistantProbes.alongValley(around, lead));
    }
    if (!valleys.runaways().isEmpty()) {
      return finding(Finding.Kind.RUNAWAY, Reasons.runaway(valleys.runaways()));
    } else if (around.foundLower() || hasMetObstacle() || smooth.promisesGain()) {
      return ofAnyKind ? withoutSmoothEvidence(model) : unproven();
    } else if (model.isOnPlateau()) {
      return finding(Finding.Kind.PLATEAU, Reasons.plateau(model.idle()));
    } else if (levelsOff) {
      return Finding.of(Finding.Kind.HOPELESS, Reasons.LEVELS_OFF);
    } else if (!smooth.isComplete()) {
      return Finding.of(Finding.Kind.UNPROVEN, Reasons.ILL_CONDITIONED);
    } else if (isTooNoisy(model, smooth)) {
      return Finding.of(Finding.Kind.HOPELESS, Reasons.noise(precision));
    }
    return finding(
        Finding.Kind.MINIMUM, Reasons.minimum(precision, valleys.isLevel(), model.idle()));
  }

  private Finding withoutSmoothEvidence(LocalModel model) {
    boolean atKink = around.met(Ray.Shape.SLOPES_UP) && !around.foundLower();
    if (atKink && !model.isOnPlateau() && KinkEvidence.exists(around)) {
      return Finding.of(Finding.Kind.MINIMUM, Reasons.CANCELLING);
    }
    if (oracle.hasGradient() && !atKink) {
      model.seekLowerAlongAxes();
    }
    return unproven();
  }

  private boolean hasMetObstacle() {
    return around.met(Ray.Shape.EDGE)
        || around.met(Ray.Shape.WALL)
        || around.met(Ray.Shape.SLOPES_UP);
  }

  private Finding unproven() {
    Finding finding;
    if (around.met(Ray.Shape.EDGE)) {
      finding = Finding.of(Finding.Kind.UNPROVEN, Reasons.EDGE);
    } else if (around.met(Ray.Shape.WALL)) {
      finding = Finding.of(Finding.Kind.UNPROVEN, Reasons.WALL);
    } else if (around.met(Ray.Shape.SLOPES_UP)) {
      finding = Finding.of(Finding.Kind.KINK, Reasons.KINK);
    } else {
      finding =
          Finding.of(Finding.Kind.UNPROVEN, around.foundLower() ? Reasons.LOWER : Reasons.SLOPE);
    }
    return finding.withLower(around.lower());
  }

  private Finding finding(Finding.Kind kind, String reason) {
    return Finding.of(kind, reason).withLower(around.lower());
  }

  /** Noise must be small beside f or x, unless an exact gradient sees through it. */
  private boolean isTooNoisy(LocalModel model, SmoothEvidence smooth) {
    double blur = Math.sqrt(precision.tolerance() / precision.rise());
    return !(oracle.hasGradient() && smooth.promisesNothing())
        && !precision.isRounding()
        && precision.noise() > COARSE * Math.abs(at.f)
        && blur * oracle.magnitudes().shareMoved(1, at.x, model.units) > COARSE;
  }

  /** Returns the variables whose column of the Jacobian is 0, if that is held. */
  private List<Integer> idleResiduals() {
    if (!(oracle instanceof LeastSquaresOracle fit && fit.holdsJacobian(at.x))) {
      return List.of();
    }
    CsrMatrix jacobian = fit.jacobianAt(at.x);
    BitSet felt = new BitSet();
    for (int k = 0; k < jacobian.values().length; k++) {
      felt.set(jacobian.columns()[k], felt.get(jacobian.columns()[k]) || jacobian.values()[k] != 0);
    }
    return Arrays.stream(oracle.box().movable()).filter(i -> !felt.get(i)).boxed().toList();
  }
}
