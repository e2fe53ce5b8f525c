package io.lambo.solver.internal.adaptive.objective;

import io.lambo.solver.Search;
import io.lambo.solver.Trial;
import io.lambo.solver.internal.algebra.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Reports the iterations of a run. In a retry it goes on showing the earlier point until the new
 * descent gets lower, so that a retry can only improve the result. Nor does it show a point above
 * the start.
 */
public final class Progress {

  /**
   * After a check of the gradient tolerance, the estimated norm must fall to this share before the
   * next check.
   */
  private static final double RECHECK = 0.1;

  /** A descent that rises within this share of the start has found that the start is its end. */
  private static final double SAME_POINT = 1e-7;

  private final Search search;
  private final boolean hasTolerance;
  private double checkedBelow = Double.POSITIVE_INFINITY;
  private long lastCall;
  private double toBeat;
  private double toReach;
  private boolean ended;
  private boolean behind;
  private boolean aboveStart;
  private boolean hasLeftStart;
  private @Nullable Boolean repeatable;
  private double[] shownX = {};
  private double @Nullable [] shownGradient;
  private double shownValue = Double.POSITIVE_INFINITY;

  /** Turns the run's default gradient tolerance off. */
  public Progress(Search search) {
    this.search = search;
    hasTolerance = !search.ownConvergence();
  }

  /** Whether the user has set a gradient tolerance, which then alone means convergence. */
  public boolean hasTolerance() {
    return hasTolerance;
  }

  /**
   * Whether a descent's own estimate of the gradient's norm is small enough to be worth checking.
   */
  public boolean mayMeetTolerance(double estimate) {
    boolean small =
        hasTolerance
            && !behind
            && estimate <= search.gradientTolerance()
            && estimate < checkedBelow;
    checkedBelow = small ? RECHECK * estimate : checkedBelow;
    return small;
  }

  /** Whether the present descent may go on. */
  public boolean goesOn() {
    return !ended && !(behind && search.counts().calls() >= lastCall);
  }

  /** Whether the whole run has ended. */
  public boolean hasEnded() {
    return ended;
  }

  /** Whether the descent of the last retry has not yet got below the earlier point. */
  public boolean isBehind() {
    return behind;
  }

  /** Whether noise has let the descent rise above its start, which is therefore shown instead. */
  public boolean isAboveStart() {
    return aboveStart && hasLeftStart;
  }

  /** Whether a retry has come back to the earlier value. */
  public boolean hasReturned(Iterate at) {
    return behind && at.f <= toReach;
  }

  /** Reports the start. */
  public void begin(Oracle oracle, Iterate at) {
    show(oracle, at);
    double[] g = shownGradient;
    ended = !(g == null ? search.report(at.x, at.f) : search.report(at.x, at.f, g));
  }

  /**
   * Begins a descent from another point, which is given up if it is not lower after these calls.
   *
   * @param tolerance by how much it must be lower
   * @param sameValue how far above the earlier value it may end, and still have come back
   */
  public void retry(Oracle oracle, Iterate from, long calls, double tolerance, double sameValue) {
    behind = true;
    lastCall = search.counts().calls() + calls;
    toBeat = shownValue - tolerance;
    toReach = shownValue + sameValue;
    if (from.f < toBeat) {
      reportJump(oracle, from, 1);
    }
  }

  /** Reports an iteration. */
  public void report(Oracle oracle, Iterate at, Trial trial) {
    behind &= !(at.f < toBeat);
    if (behind) {
      lastCall = hasReturned(at) ? 0 : lastCall;
      return;
    }
    aboveStart = at.f > oracle.firstValue() && isRepeatable(oracle);
    if (aboveStart) {
      shownX = oracle.magnitudes().start();
      double[] path = new double[shownX.length];
      Vectors.combine(1, at.x, -1, shownX, path);
      hasLeftStart = Vectors.maxNorm(path) > SAME_POINT * Vectors.maxNorm(shownX);
      shownValue = oracle.firstValue();
      shownGradient = null;
    } else {
      show(oracle, at);
    }
    ended = !search.report(shownX, shownValue, shownGradient, aboveStart ? rejected(trial) : trial);
  }

  /** Reports a move that no model proposed, by this share of the variables. */
  public void reportJump(Oracle oracle, Iterate at, double share) {
    double length = Math.max(Double.MIN_NORMAL, share);
    report(oracle, at, new Trial(length, Double.NaN, length, Double.NaN, true, 1, false));
  }

  /**
   * Whether the start gives the same value when evaluated again. Under random noise a higher value
   * need not mean a worse point, so the start is not shown in place of the iterate.
   */
  private boolean isRepeatable(Oracle oracle) {
    if (repeatable == null) {
      repeatable = oracle.value(oracle.magnitudes().start()) == oracle.firstValue();
    }
    return repeatable;
  }

  private void show(Oracle oracle, Iterate at) {
    shownX = at.x;
    shownValue = at.f;
    shownGradient = oracle.hasGradient() && Double.isFinite(at.f) ? at.g : null;
  }

  private static Trial rejected(Trial trial) {
    return new Trial(
        trial.radius(),
        Double.NaN,
        trial.stepNorm(),
        trial.ratio(),
        false,
        trial.dimension(),
        false);
  }
}
