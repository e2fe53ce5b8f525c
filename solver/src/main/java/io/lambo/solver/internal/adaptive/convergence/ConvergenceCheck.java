package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.LeastSquaresOracle;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.adaptive.objective.NoiseMeasurement;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.RippleMeasurement;
import io.lambo.solver.internal.adaptive.objective.Rounding;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Decides whether a point is a minimum. No descent may say so, and the check says so only on
 * positive evidence that no nearby point is lower, of one of two kinds:
 *
 * <ul>
 *   <li>f is a sum of squares, and is 0 to its {@link Precision};
 *   <li>f is smooth, and a model that the values bear out promises no gain ({@link
 *       SmoothEvidence}).
 * </ul>
 *
 * <p>What such evidence leaves open is its {@link Doubt}, which retries settle. They alone can show
 * a minimum at a kink.
 *
 * <p>It takes the point, its value and its gradient from a descent, and measures all else itself.
 */
public final class ConvergenceCheck {
  /**
   * Where f is 0 at a minimum, x may be accurate only to these shares of itself: the first in
   * double precision, the second in single.
   */
  private static final double[] LOCATED = {1e-6, 1e-4};

  /**
   * The minimum counts as located if f rises in every direction within this multiple of the share
   * in {@link #LOCATED}.
   */
  private static final double PINNED = 300;

  /**
   * A decrease of this share of f is too large to be noise, so the descent can resume without a
   * noise measurement.
   */
  private static final double CLEAR_GAIN = 1e-2;

  /**
   * A minimum stays unproven if the noise exceeds this share of f and also makes x uncertain by
   * this share.
   */
  private static final double COARSE = 1e-3;

  private final Oracle oracle;
  private final Iterate at;
  private final Precision precision;
  private final Neighbourhood around;

  private ConvergenceCheck(Oracle oracle, Iterate at, Precision precision) {
    this.oracle = oracle;
    this.at = at;
    this.precision = precision;
    around = new Neighbourhood(oracle, at, precision);
  }

  /**
   * Examines a point from which a descent can get no further. The values are taken to have double
   * precision until the evidence fails. It is then sought again at their measured noise, or, if f
   * is nearly 0, at the precision to which x is located.
   */
  public static Finding examine(Oracle oracle, Iterate at) {
    if (at.overflows()) {
      return Finding.of(Finding.Kind.TERMINAL, Reasons.UNBOUNDED);
    }
    Precision precision = Precision.at(oracle, at);
    Finding finding = new ConvergenceCheck(oracle, at, precision).seekEvidence(true);
    if (!finding.isInconclusive() && finding.lower() == null) {
      return finding;
    }
    return byLocation(oracle, at, precision, finding)
        .or(() -> byNoise(oracle, at, precision, finding))
        .orElse(finding);
  }

  /**
   * Seeks evidence again at a coarser precision, for an f that may be 0. If the finer precision saw
   * a lower point, the result counts only if it locates x closely.
   */
  private static Optional<Finding> byLocation(
      Oracle oracle, Iterate at, Precision fine, Finding first) {
    boolean sawLower = first.lower() != null;
    boolean hasSteps = first.kind() == Finding.Kind.WALL || oracle.measuredNoise(at.f) > 0;
    for (int k = 0;
        k < (hasSteps ? LOCATED.length : 1)
            && oracle.mayBeZero(at.f)
            && oracle.uses(Mechanism.LOCATION);
        k++) {
      Optional<Precision> coarser = fine.byLocation(oracle, at, LOCATED[k], !sawLower);
      if (coarser.isPresent()) {
        ConvergenceCheck check = new ConvergenceCheck(oracle, at, coarser.get());
        Finding second = check.seekEvidence(false);
        if (second.kind() == Finding.Kind.MINIMUM
            && !(sawLower && check.around.widest() > PINNED * LOCATED[k])) {
          return Optional.of(second.withLower(first.lower()));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Measures the noise and, if it matters, seeks evidence again at that precision. This is skipped
   * when a clear decrease shows that the descent simply stopped early.
   */
  private static Optional<Finding> byNoise(
      Oracle oracle, Iterate at, Precision fine, Finding first) {
    Iterate lower = first.lower();
    boolean clearGain = lower != null && at.f - lower.f > CLEAR_GAIN * Math.abs(at.f);
    if ((clearGain && !oracle.suspectsNoise() && !oracle.mayBeZero(at.f))
        || oracle.hasMeasuredNoiseNear(at.f)) {
      return Optional.empty();
    }
    double noise = NoiseMeasurement.of(oracle, at);
    // Noise this small may be the rounding of a ripple that is much larger.
    if (oracle.uses(Mechanism.RIPPLE)
        && oracle.suspectsNoise()
        && noise < Rounding.HARMLESS_SHARE * Math.abs(at.f)) {
      noise = Math.max(noise, RippleMeasurement.of(oracle, at));
    }
    oracle.noteNoise(noise, at.f);
    return noise > fine.tolerance() / 2
        ? Optional.of(new ConvergenceCheck(oracle, at, Precision.at(oracle, at)).seekEvidence(true))
        : Optional.empty();
  }

  /**
   * Looks only further along the path from the start, for a descent that keeps falling that way.
   */
  public static Finding lookFurtherOn(Oracle oracle, Iterate at) {
    ConvergenceCheck check = new ConvergenceCheck(oracle, at, Precision.at(oracle, at));
    DistantProbes.levelsOff(check.around);
    return check.unproven();
  }

  /**
   * Returns a finding if the values contradict the objective's own gradient at a point where a run
   * has stalled.
   */
  public static Optional<Finding> blameGradient(Oracle oracle, Iterate at, Finding last) {
    Neighbourhood around = new Neighbourhood(oracle, at, Precision.at(oracle, at));
    return oracle.uses(Mechanism.AUDIT) && GradientAudit.refutesGradient(around, last.lower())
        ? Optional.of(
            Finding.of(Finding.Kind.TERMINAL, Reasons.WRONG_GRADIENT).withLower(last.lower()))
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

  /**
   * Looks for evidence that the point is a minimum.
   *
   * @param ofAnyKind whether zero residuals or a kink count as evidence too, and not only a smooth
   *     model
   */
  private Finding seekEvidence(boolean ofAnyKind) {
    if (ofAnyKind
        && oracle.isSumOfSquares()
        && at.f <= precision.tolerance()
        && precision.isRounding()) {
      return Finding.of(Finding.Kind.MINIMUM, Reasons.zeroResiduals(idleResiduals()));
    }
    if (oracle.uses(Mechanism.TRY_ZERO)) {
      DistantProbes.tryZero(around);
    }
    boolean levelsOff = oracle.uses(Mechanism.LEVELS_OFF) && DistantProbes.levelsOff(around);
    if (around.foundLower()) {
      return unproven();
    } else if (levelsOff && Math.abs(at.f) <= precision.tolerance()) {
      return Finding.of(Finding.Kind.TERMINAL, Reasons.LEVELS_OFF);
    }
    LocalModel model = LocalModel.of(around);
    if (around.foundLower() || (hasMetObstacle() && !oracle.hasGradient())) {
      return unproven();
    }
    SmoothEvidence smooth = new SmoothEvidence(around, model);
    if (around.foundLower() || hasMetObstacle() || smooth.promisesGain()) {
      return unproven();
    } else if (model.isOnPlateau()) {
      return finding(Finding.Kind.PLATEAU, Reasons.plateau(model.idle()))
          .with(model.doubt(smooth.soft()));
    } else if (levelsOff) {
      return Finding.of(Finding.Kind.TERMINAL, Reasons.LEVELS_OFF).with(everyVariable());
    } else if (!smooth.isComplete()) {
      return Finding.of(Finding.Kind.UNPROVEN, Reasons.ILL_CONDITIONED).with(everyVariable());
    } else if (isTooNoisy(model, smooth)) {
      return Finding.of(Finding.Kind.TERMINAL, Reasons.noise(precision));
    }
    return finding(Finding.Kind.MINIMUM, Reasons.minimum(precision, model.idle()))
        .with(model.doubt(smooth.soft()));
  }

  private boolean hasMetObstacle() {
    return around.met(Ray.Shape.SLOPES_UP)
        || around.met(Ray.Shape.EDGE)
        || around.met(Ray.Shape.WALL);
  }

  private Finding unproven() {
    Finding finding;
    if (around.met(Ray.Shape.EDGE)) {
      finding = Finding.of(Finding.Kind.UNPROVEN, Reasons.EDGE);
    } else if (around.met(Ray.Shape.WALL) && hasGrownVastly()) {
      finding = Finding.of(Finding.Kind.UNPROVEN, Reasons.VAST).with(everyVariable());
    } else if (around.met(Ray.Shape.WALL)) {
      finding = Finding.of(Finding.Kind.WALL, Reasons.WALL);
    } else if (around.met(Ray.Shape.SLOPES_UP)) {
      finding = Finding.of(Finding.Kind.KINK, Reasons.KINK).with(everyVariable());
    } else {
      finding =
          Finding.of(Finding.Kind.UNPROVEN, around.foundLower() ? Reasons.LOWER : Reasons.SLOPE)
              .with(everyVariable());
    }
    return finding.withLower(around.lower());
  }

  /** Whether x is so far out that its own rounding may look like a wall. */
  private boolean hasGrownVastly() {
    return IntStream.range(0, at.x.length)
        .anyMatch(i -> oracle.magnitudes().growth(i, at.x[i]) > 1 / Rounding.HARMLESS_SHARE);
  }

  private Doubt everyVariable() {
    double[] sizes = new double[at.x.length];
    Arrays.setAll(sizes, i -> oracle.magnitudes().near(i, at.x[i]));
    return new Doubt(List.of(), oracle.box().movable(), sizes, precision.tolerance());
  }

  private Finding finding(Finding.Kind kind, String reason) {
    return Finding.of(kind, reason).withLower(around.lower());
  }

  /**
   * Whether the noise is too large, relative to both f and x, to prove a minimum. Noise does not
   * matter if an exact gradient promises no decrease.
   */
  private boolean isTooNoisy(LocalModel model, SmoothEvidence smooth) {
    double blur = Math.sqrt(precision.tolerance() / precision.rise());
    return !(oracle.hasGradient() && smooth.promisesNothing())
        && !precision.isRounding()
        && precision.noise() > COARSE * Math.abs(at.f)
        && blur * oracle.magnitudes().shareOfPeak(at.x, model.units) > COARSE;
  }

  /**
   * Returns the variables whose column of the Jacobian is 0, or none if the Jacobian is not stored.
   */
  private List<Integer> idleResiduals() {
    if (!(oracle instanceof LeastSquaresOracle fit && fit.holdsJacobian())) {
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
