package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.Trial;
import io.lambo.solver.internal.adaptive.objective.Backtracking;
import io.lambo.solver.internal.adaptive.objective.Descent;
import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Magnitudes;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Progress;
import io.lambo.solver.internal.adaptive.objective.Rounding;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Optional;

/**
 * A descent on values alone: BFGS on differences in a {@link ConjugateFrame}. They are forward
 * differences, and central ones while the gains are small.
 */
public final class DifferenceDescent implements Descent {

  // The share of its size by which a first trial may move a variable: at first, and at most.
  private static final double FIRST_REACH = 0.3;
  private static final double LONGEST_REACH = 2;

  // Thresholds on a step's decrease, in units of the noise. Below the first forward differences are
  // too coarse, and above the second they are accurate enough again.
  private static final double SMALL_GAIN = 100;
  private static final double LARGE_GAIN = 1e6;

  /**
   * A step is lengthened at most this often, and so many cuts cast doubt on forward differences.
   */
  private static final int MOST_TRIALS = 4;

  private static final double MOST_GROWTH = 3;

  /** Another value on the line is spent only if it changes the step by this share. */
  private static final double LEAST_CHANGE = 0.2;

  private final Oracle oracle;
  private final Progress progress;
  private final Iterate at;
  private final Magnitudes sizes;
  private final Evaluator values;
  private final ConjugateFrame frame;
  private final PathExtrapolation path;
  private final double[] step;
  private double reach;
  private boolean isCentral;

  /** A multiple of the step, the value there, and how often the step was cut to find it. */
  private record Found(double t, double value, int cuts) {}

  /**
   * Begins at an iterate that has its value.
   *
   * @param caution the length of the first steps, as a multiple of the usual length
   */
  public DifferenceDescent(Oracle oracle, double caution, Progress progress, Iterate at) {
    this.oracle = oracle;
    this.progress = progress;
    this.at = at;
    sizes = oracle.magnitudes();
    values = new Evaluator(oracle, at.x.length);
    frame = new ConjugateFrame(oracle, values, at);
    path = new PathExtrapolation(oracle, values, at);
    step = new double[at.x.length];
    reach = caution * FIRST_REACH;
    frame.reset(noise());
  }

  @Override
  public void resume() {
    isCentral = false;
    reach = FIRST_REACH;
    frame.reset(noise());
  }

  @Override
  public Pause descend() {
    while (progress.goesOn()) {
      if (progress.mayMeetTolerance(frame.steepest())) {
        return Pause.SMALL_GRADIENT;
      }
      frame.step(step);
      double slope = -Vectors.dot(frame.slopes(), frame.slopes());
      double before = at.f;
      backtrack(slope).ifPresent(found -> move(extend(found, slope), slope));
      if (!progress.goesOn() || before - at.f > Rounding.SIGNIFICANT * noise()) {
        continue;
      } else if (isCentral || at.overflows()) {
        moveToLowest();
        return Pause.NO_PROGRESS;
      }
      isCentral = true;
      frame.measureCentral(noise());
    }
    return Pause.CUT_OFF;
  }

  /** Shortens the quasi-Newton step until f falls, or until the slopes are not to be believed. */
  private Optional<Found> backtrack(double slope) {
    double t = Math.min(1, reach / sizes.shareOfPast(at.x, step));
    for (int cuts = 0;
        -slope * t > noise()
            && t * sizes.shareMoved(at.x, step) > Rounding.ULPS_OF_X * Vectors.EPSILON;
        cuts++) {
      double value = values.along(at.x, t, step);
      if (value < at.f) {
        return Optional.of(new Found(t, value, cuts));
      } else if (cuts >= MOST_TRIALS && !isCentral && !Double.isNaN(value)) {
        break;
      }
      t *= Backtracking.shareKept(slope * t, value - at.f, false);
    }
    return Optional.empty();
  }

  /**
   * Refines a successful step toward the minimum on its line. The slopes cost n values, so a few
   * more values are cheap by comparison.
   */
  private Found extend(Found found, double slope) {
    Found best = found;
    double longest = LONGEST_REACH / sizes.shareOfPast(at.x, step);
    for (int k = 0;
        k < MOST_TRIALS && oracle.uses(Mechanism.LINE_EXTENSION) && found.cuts() == 0;
        k++) {
      double t = best.t();
      double bend = best.value() - at.f - slope * t;
      double most = Math.min(MOST_GROWTH, Math.max(1, longest / t));
      double factor = bend > 0 ? Math.min(most, -slope * t / (2 * bend)) : most;
      boolean worthwhile =
          Math.abs(factor - 1) > LEAST_CHANGE
              && at.f - best.value() > Rounding.SIGNIFICANT * noise();
      double next = worthwhile ? values.along(at.x, t * factor, step) : Double.NaN;
      if (!(next < best.value())) {
        break;
      }
      best = new Found(t * factor, next, 0);
    }
    return best;
  }

  /** Moves, reports, and learns from the slopes at the new point. */
  private void move(Found found, double slope) {
    double t = found.t();
    double share = Math.max(Double.MIN_NORMAL, t * sizes.shareOfPast(at.x, step));
    double gain = at.f - found.value();
    double ratio = gain / (-slope * t * (1 - Math.min(1, t) / 2));
    Trial trial =
        new Trial(Math.max(reach, share), Double.NaN, share, ratio, true, step.length, false);
    reach = Math.min(LONGEST_REACH, Math.max(found.cuts() == 0 ? reach : reach / 4, 2 * share));
    oracle.box().move(at.x, t, step, at.x);
    double valueBefore = at.f;
    at.f = found.value();
    boolean extended = oracle.uses(Mechanism.PATH) && path.extend();
    sizes.observe(at.x);
    progress.report(oracle, at, trial);
    if (!progress.goesOn()) {
      return;
    }
    isCentral = gain < (isCentral ? LARGE_GAIN : SMALL_GAIN) * noise();
    double[] before = frame.slopes().clone();
    boolean bent = frame.holdVariablesOnBounds();
    frame.measureForward(noise());
    if (!bent && !extended) {
      frame.update(before, t, valueBefore);
    }
    frame.releaseVariables(noise());
    if (isCentral) {
      frame.measureCentral(noise());
    }
  }

  /**
   * Moves the iterate to the lowest point evaluated, which may be one that was evaluated only for a
   * difference.
   */
  private void moveToLowest() {
    Iterate lowest = values.lowest();
    if (lowest.f < at.f) {
      Vectors.combine(1, lowest.x, -1, at.x, step);
      Vectors.copy(lowest.x, at.x);
      at.f = lowest.f;
      progress.reportJump(oracle, at, sizes.shareMoved(at.x, step));
    }
  }

  private double noise() {
    return Math.max(Math.max(2 * Math.ulp(at.f), frame.resolution()), oracle.measuredNoise(at.f));
  }
}
