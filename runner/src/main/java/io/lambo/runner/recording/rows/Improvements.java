package io.lambo.runner.recording.rows;

import io.lambo.runner.problems.bbob.BbobProblem;

/**
 * Decides which improvements of a run on a BBOB function are kept. A long run may improve at every
 * call, so after some thousands only the first below each of a fine grid of levels is kept.
 */
public final class Improvements {
  private static final int ALL_KEPT = 10_000;

  /** A multiple of COCO's five, so that the run time to each of its targets stays exact. */
  private static final int LEVELS_PER_DECADE = 100;

  private final double optimum;
  private int count;
  private double nextLevel = Double.POSITIVE_INFINITY;

  public Improvements(double optimum) {
    this.optimum = optimum;
  }

  /** Whether to keep a point with this value, which is the lowest so far. */
  public boolean keeps(double value) {
    if (count < ALL_KEPT) {
      count++;
      return true;
    } else if (!(value <= nextLevel)) {
      return false;
    }
    int k =
        (int)
            Math.ceil(
                LEVELS_PER_DECADE
                    * Math.log10(Math.max(value - optimum, BbobProblem.FINAL_TARGET)));
    do {
      nextLevel = optimum + BbobProblem.level(k--, LEVELS_PER_DECADE);
    } while (nextLevel >= value && !isFinal(value));
    return true;
  }

  /** Whether a value has reached the final target, which ends the run. */
  public boolean isFinal(double value) {
    return value <= optimum + BbobProblem.FINAL_TARGET;
  }
}
