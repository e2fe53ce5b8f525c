package io.lambo.solver.internal.adaptive.objective;

import io.lambo.solver.internal.algebra.Bundles;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.stream.IntStream;

/**
 * Watches a descent for signs that the check should see the iterate, although steps still succeed.
 */
public final class StagnationDetector {
  /**
   * A variable that has grown by this factor since the start, and is still growing, may have no
   * limit.
   */
  public static final double RUNAWAY_GROWTH = 300;

  /** A descent is judged over this many iterations at a time. */
  private static final int WINDOW = 20;

  /** Variables that move by less than this share in a window are at a very flat minimum. */
  private static final double SETTLED = 1e-9;

  /**
   * Once f has fallen to the first share of its starting value, variables that move by less than
   * the second share in a window count as settled.
   */
  private static final double NEAR_ZERO = 1e-20;

  private static final double SETTLED_NEAR_ZERO = 1e-6;

  /**
   * The variables are creeping if they move by less than this share in a window in which at least
   * half of the iterations meet an obstacle.
   */
  private static final double CREEPING = 1e-2;

  /** A trial has met an obstacle if f rose by this many times the decrease that was expected. */
  private static final double OBSTACLE = 1e3;

  /** The checkpoints are at this iteration, and then wherever the count has doubled. */
  private static final int FIRST_CHECKPOINT = 64;

  /** Growth by this factor between two checkpoints counts as going on. */
  private static final double STILL_GROWING = 1.5;

  /**
   * If f falls to the first share of itself in half a window while ‖x‖ grows by the second factor,
   * f may approach its infimum only at infinity.
   */
  private static final double STEEP_FALL = 1e-3;

  private static final double OUTWARD_GROWTH = 1.2;

  private final Magnitudes magnitudes;
  private final Iterate at;

  /**
   * The point at which the window began. The first window begins half a window into the descent, so
   * that a short run never copies x.
   */
  private double[] windowStart = {};

  private double earlierValue;
  private double earlierNorm;
  private final double firstValue;
  private int iterations;
  private int obstructed;
  private boolean isObstructed;
  private boolean stagnant;
  private boolean fallsOutward;
  private double[] earlier = {};
  private double[] latest = {};
  private int lastCheckpoint = FIRST_CHECKPOINT / 2;

  /** Starts watching the iterate that a descent moves. */
  public StagnationDetector(Oracle oracle, Iterate at) {
    magnitudes = oracle.magnitudes();
    firstValue = oracle.firstValue();
    this.at = at;
    earlierValue = at.f;
    earlierNorm = Bundles.norm(at.x);
  }

  /** Takes note of the value at a trial point, where a decrease of this size was expected. */
  public void noteTrial(double value, double expected) {
    isObstructed |= !(value - at.f < OBSTACLE * expected);
  }

  /** Takes note of the end of an iteration. */
  public void noteIteration() {
    iterations++;
    obstructed += isObstructed ? 1 : 0;
    isObstructed = false;
    stagnant = false;
    fallsOutward = false;
    if (iterations % (WINDOW / 2) == 0) {
      double norm = Bundles.norm(at.x);
      fallsOutward =
          at.f > 0 && at.f < STEEP_FALL * earlierValue && norm > OUTWARD_GROWTH * earlierNorm;
      earlierValue = at.f;
      earlierNorm = norm;
    }
    if (iterations == WINDOW / 2) {
      windowStart = at.x.clone();
      obstructed = 0;
    } else if (iterations % WINDOW == WINDOW / 2) {
      closeWindow();
    }
    if (iterations == 2 * lastCheckpoint) {
      lastCheckpoint = iterations;
      earlier = latest;
      latest = at.x.clone();
    }
  }

  /** Whether a window has just ended in which x settled, or crept along an obstacle. */
  public boolean isStagnant() {
    return stagnant;
  }

  /** Whether half a window has just ended in which f fell steeply toward 0 as x grew. */
  public boolean fallsOutward() {
    return fallsOutward;
  }

  /** Whether the last iteration was a checkpoint. */
  public boolean isAtCheckpoint() {
    return iterations == lastCheckpoint && latest.length > 0;
  }

  /** Whether a variable has grown vastly, and still grew between the last two checkpoints. */
  public boolean seesRunaway() {
    return IntStream.range(0, earlier.length)
        .anyMatch(
            i ->
                magnitudes.growth(i, latest[i]) > RUNAWAY_GROWTH
                    && Math.abs(latest[i]) > STILL_GROWING * Math.abs(earlier[i]));
  }

  private void closeWindow() {
    Vectors.add(-1, at.x, windowStart);
    double moved = magnitudes.shareOfPeak(at.x, windowStart);
    boolean nearZero = Math.abs(at.f) < NEAR_ZERO * Math.abs(firstValue);
    stagnant =
        moved < (2 * obstructed >= WINDOW ? CREEPING : nearZero ? SETTLED_NEAR_ZERO : SETTLED);
    Vectors.copy(at.x, windowStart);
    obstructed = 0;
  }
}
