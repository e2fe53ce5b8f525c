package io.lambo.solver.internal.adaptive.objective;

import io.lambo.solver.Search;
import io.lambo.solver.Trial;
import org.jspecify.annotations.Nullable;

/**
 * Reports the iterations of a run. After a restart it goes on showing the earlier point until the
 * new descent gets lower, so that a restart can only improve the result. Nor does it show a point
 * above the start.
 */
public final class Progress {
  /** A restart that is still behind after this many iterations is given up. */
  private static final int PATIENCE = 100;

  /** A restart that ends within this share of the earlier value has found the same minimum. */
  private static final double SAME_VALUE = 1e-10;

  /**
   * After a check of the gradient tolerance, the estimated norm must fall to this share before the
   * next check.
   */
  private static final double RECHECK = 0.1;

  private final Search search;
  private final boolean hasTolerance;
  private double checkedBelow = Double.POSITIVE_INFINITY;
  private int iterations = -1;
  private int iterationsBehind;
  private boolean ended;
  private boolean behind;
  private boolean aboveStart;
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
    return !ended && !(behind && iterationsBehind > PATIENCE);
  }

  /** Whether the whole run has ended. */
  public boolean hasEnded() {
    return ended;
  }

  /** Whether the descent since the last restart has not yet got below the earlier point. */
  public boolean isBehind() {
    return behind;
  }

  /** Whether noise has let the descent rise above its start, which is therefore shown instead. */
  public boolean isAboveStart() {
    return aboveStart;
  }

  /** Whether a restart has come back to the value that is shown. */
  public boolean hasReturned(Iterate at) {
    return behind && at.f <= shownValue + SAME_VALUE * Math.abs(shownValue);
  }

  /** Returns the number of the last iteration. */
  public int iterations() {
    return iterations;
  }

  /** Reports where the first descent, or a restart, begins. */
  public void begin(Oracle oracle, Iterate at) {
    if (iterations < 0) {
      iterations = 0;
      show(oracle, at);
      double[] g = shownGradient;
      ended = !(g == null ? search.report(at.x, at.f) : search.report(at.x, at.f, g));
    } else if (!Double.isFinite(at.f)) {
      iterationsBehind = PATIENCE + 1;
    } else if (isBelowShown(at)) {
      reportJump(oracle, at, 1);
    }
  }

  /** Keeps the point now shown, before a descent from elsewhere. */
  public void restart() {
    shownX = shownX.clone();
    shownGradient = shownGradient == null ? null : shownGradient.clone();
    behind = true;
    iterationsBehind = 0;
  }

  /** Reports an iteration. */
  public void report(Oracle oracle, Iterate at, Trial trial) {
    iterations++;
    behind &= !isBelowShown(at);
    aboveStart = !behind && at.f > oracle.firstValue() && isRepeatable(oracle);
    if (behind) {
      iterationsBehind++;
    } else if (aboveStart) {
      shownX = oracle.magnitudes().start();
      shownValue = oracle.firstValue();
      shownGradient = null;
    } else {
      show(oracle, at);
    }
    ended =
        !search.report(
            shownX, shownValue, shownGradient, behind || aboveStart ? rejected(trial) : trial);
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

  private boolean isBelowShown(Iterate at) {
    return at.f < shownValue - SAME_VALUE * Math.abs(shownValue);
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
