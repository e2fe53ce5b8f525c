package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Rounding;
import io.lambo.solver.internal.algebra.Vectors;

/**
 * Tells noise in the values from a wrong gradient or a wall, where values and slopes disagree.
 *
 * <p>The noise is 0 until probes prove some, and while it is 0 no higher value is ever accepted.
 * Over a very short step a clean function, even one with kinks, changes by an amount between those
 * that the slopes at the two ends give. If it does not, longer probes decide. The mismatch of a
 * wrong slope grows with their length, and that of a wall stays the same. The mismatch of noise
 * levels off but keeps varying, be it random, a fast oscillation or a staircase. Rounding error is
 * not counted as noise.
 */
final class NoiseEstimate {
  // The probes' lengths, as shares of x.
  private static final double SHORTEST = 1e-8;
  private static final double LONGEST = 10;

  /** The first probe is at most this share of the disputed step. */
  private static final double SHARE_OF_STEP = 1e-4;

  /** Each probe is this many times as long as the last. */
  private static final double GROWTH = 5;

  /** A mismatch within this many rounding errors proves nothing. */
  private static final double ROUNDING_ERRORS = 1e3;

  /** A share of a slope, or of a mismatch, that counts as small. */
  private static final double SMALL = 0.1;

  private static final int LEVEL_PROBES = 2;

  private static final double DECAY = 0.8;

  private final Oracle oracle;
  private double[] point = {};
  private double[] gradient = {};
  private double size;
  private double proven;
  private boolean hasFailed;

  NoiseEstimate(Oracle oracle) {
    this.oracle = oracle;
  }

  boolean isNoisy() {
    return size > 0;
  }

  /** Returns the largest difference of values that noise can account for. */
  double bound() {
    return Rounding.SIGNIFICANT * size;
  }

  /**
   * Adapts the noise level to the mismatch on a step that the gradient confirmed. The level rises
   * quickly and falls slowly.
   */
  void learn(double mismatch) {
    size = Math.min(proven, Math.max(DECAY * size, Math.min(mismatch, bound())));
  }

  /** Allows new probes, at a new iterate. */
  void moveOn() {
    hasFailed = false;
  }

  /**
   * Tests for noise along a disputed step. A clean function passes at the cost of one value.
   *
   * @param rounding how far rounding x can move f
   */
  void probe(Iterate at, double rounding, TrialStep step, double mismatch) {
    if (hasFailed) {
      return;
    }
    double share = share(at.x, step.s);
    double longest = Math.min(LONGEST / share, oracle.box().longestStep(at.x, step.s));
    double t = Math.min(SHARE_OF_STEP, SHORTEST / share);
    double allowed =
        ROUNDING_ERRORS * (Vectors.EPSILON * Math.abs(at.f) + rounding)
            + SMALL * Math.abs(t * step.slope);
    double first = beyondSlopes(at, step, t, allowed);
    if (!(Math.abs(first) > allowed)) {
      return;
    }
    double lowest = first;
    double highest = first;
    double steepest = Math.abs(first) / t;
    int level = 0;
    while (level < LEVEL_PROBES && t < longest) {
      t *= GROWTH;
      t = Math.min(t, oracle.box().longestStep(at.x, step.s));
      double miss = beyondIntegral(at, step, t);
      level = Math.abs(miss) < SMALL * steepest * t ? level + 1 : 0;
      steepest = Math.abs(miss) / t > steepest ? Math.abs(miss) / t : steepest;
      lowest = miss < lowest ? miss : lowest;
      highest = miss > highest ? miss : highest;
    }
    double largest = Math.max(highest, -lowest);
    if (level == LEVEL_PROBES && highest - lowest > SMALL * largest) {
      proven = Math.max(proven, Rounding.SIGNIFICANT * largest);
      size = Math.max(size, Math.min(proven, mismatch));
      oracle.suspectNoise();
    } else {
      hasFailed = true;
    }
  }

  /** Returns a step's length as a share of the variables that it moves most. */
  private double share(double[] x, double[] s) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      double past = oracle.magnitudes().past(i, x[i]);
      sum += Math.abs(s[i]) * (past == 0 ? Math.abs(s[i]) : past);
    }
    return Vectors.dot(s, s) / sum;
  }

  /** Returns by how much the change of f lies outside what the slopes at both ends allow. */
  private double beyondSlopes(Iterate at, TrialStep step, double t, double allowed) {
    double change = oracle.finiteValue(along(at, step, t)) - at.f;
    if (!Double.isFinite(change) || Math.abs(change - t * step.slope) <= allowed) {
      return 0;
    }
    double end = slopeAt(at, step, t);
    double least = t * Math.min(step.slope, end);
    double most = t * Math.max(step.slope, end);
    return change - Math.max(least, Math.min(most, change));
  }

  /** Returns the change of f less the integral of its slope, by Simpson's rule. */
  private double beyondIntegral(Iterate at, TrialStep step, double t) {
    double change = oracle.finiteValue(along(at, step, t)) - at.f;
    double end = slopeAt(at, step, t);
    double middle = slopeAt(at, step, t / 2);
    return change - t * (step.slope + 4 * middle + end) / 6;
  }

  private double slopeAt(Iterate at, TrialStep step, double t) {
    oracle.gradient(along(at, step, t), gradient);
    return Vectors.dot(gradient, step.s);
  }

  private double[] along(Iterate at, TrialStep step, double t) {
    if (point.length == 0) {
      point = new double[at.x.length];
      gradient = new double[at.x.length];
    }
    oracle.box().move(at.x, t, step.s, point);
    return point;
  }
}
