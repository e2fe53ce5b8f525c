package io.lambo.solver.internal.adaptive;

import io.lambo.solver.internal.algebra.Vectors;

/**
 * Tells noise in the values from a wrong gradient, where the two disagree.
 *
 * <p>The noise is 0 until probes prove some, and while it is 0 no higher value is ever accepted.
 * Over a very short step a clean function, even one with kinks, changes by an amount between those
 * that the slopes at the two ends give. If it does not, longer probes decide: the mismatch of a
 * wrong slope grows with their length, and that of noise levels off, be it random, a fast
 * oscillation or a staircase. Rounding error is not counted as noise.
 */
final class NoiseEstimate {
  private static final double SHORTEST = 1e-8;
  private static final double LONGEST = 10;
  private static final double ROUNDING = 1e3 * Vectors.EPSILON;
  private static final double SPREAD = 4;
  private static final double DECAY = 0.8;

  private final Oracle oracle;
  private double[] point = {};
  private double[] gradient = {};
  private double size;
  private double proven;
  private int refutations;

  NoiseEstimate(Oracle oracle) {
    this.oracle = oracle;
  }

  boolean isNoisy() {
    return size > 0;
  }

  /** Returns the largest difference of values that noise can account for. */
  double bound() {
    return SPREAD * size;
  }

  /** Follows a mismatch seen on a step that the gradient confirmed: up quickly, down slowly. */
  void learn(double mismatch) {
    size = Math.min(proven, Math.max(DECAY * size, Math.min(mismatch, bound())));
  }

  /** Forgets that the gradient was refuted, at a new iterate. */
  void moveOn() {
    refutations = 0;
  }

  /**
   * Tests for noise along a disputed step. A clean function passes at the cost of one value.
   *
   * @param jitter how far rounding x can move f
   */
  void probe(double[] x, double f, double jitter, Move move, double mismatch) {
    if (refutations > 1) {
      return;
    }
    double share = share(x, move.step);
    double t = Math.min(1e-4, SHORTEST / share);
    double allowed = ROUNDING * Math.abs(f) + 1e3 * jitter + 0.1 * Math.abs(t * move.slope);
    double first = Math.abs(beyondSlopes(x, f, move.step, move.slope, t, allowed));
    if (!(first > allowed)) {
      return;
    }
    double largest = first;
    double steepest = first / t;
    int level = 0;
    while (level < 2 && t * share < LONGEST) {
      t *= t * share < 1e-3 ? 30 : level == 0 ? 6 : 3;
      double miss = Math.abs(beyondIntegral(x, f, move.step, move.slope, t));
      level = miss < 0.1 * steepest * t ? level + 1 : 0;
      steepest = miss / t > steepest ? miss / t : steepest;
      largest = miss > largest ? miss : largest;
    }
    if (level == 2) {
      proven = Math.max(proven, 10 * largest);
      size = Math.max(size, Math.min(proven, mismatch));
    } else {
      refutations++;
    }
  }

  /** Whether the values along d keep to another slope than the gradient's, at two lengths. */
  boolean refutes(Point at, double[] d, double rounding) {
    double[] x = at.x;
    double slope = Vectors.dot(at.g, d);
    double share = oracle.sizes.shareMoved(x, d);
    double before = 0;
    for (double moved = 1e-2; moved > 1e-10 && share > 0 && Double.isFinite(share); moved /= 10) {
      double t = moved / share;
      double miss = beyondSlopes(x, at.f, d, slope, t, 0);
      double ratio = before / (10 * miss);
      if (Math.abs(miss) > 10 * rounding
          && Math.abs(miss) > 1e-3 * Math.abs(t * slope)
          && ratio > 0.7
          && ratio < 1.4) {
        return true;
      }
      before = miss;
    }
    return false;
  }

  /** Returns a step's length as a share of the variables that it moves most. */
  private double share(double[] x, double[] step) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      double past = oracle.sizes.past(i, x[i]);
      sum += past == 0 ? step[i] * step[i] / 0.1 : Math.abs(step[i]) * past;
    }
    return Vectors.dot(step, step) / sum;
  }

  /** Returns by how much the change of f lies outside what the slopes at both ends allow. */
  private double beyondSlopes(
      double[] x, double f, double[] d, double slope, double t, double allowed) {
    double change = oracle.value(at(x, d, t)) - f;
    if (!Double.isFinite(change) || Math.abs(change - t * slope) <= allowed) {
      return 0;
    }
    double end = slopeAt(x, d, t);
    return change - Math.max(t * Math.min(slope, end), Math.min(t * Math.max(slope, end), change));
  }

  /** Returns the change of f less the integral of its slope, by Simpson's rule. */
  private double beyondIntegral(double[] x, double f, double[] d, double slope, double t) {
    double change = oracle.value(at(x, d, t)) - f;
    double end = slopeAt(x, d, t);
    double middle = t * share(x, d) < 1e-4 ? (slope + end) / 2 : slopeAt(x, d, t / 2);
    return change - t * (slope + 4 * middle + end) / 6;
  }

  private double slopeAt(double[] x, double[] d, double t) {
    oracle.gradient(at(x, d, t), gradient);
    return Vectors.dot(gradient, d);
  }

  private double[] at(double[] x, double[] d, double t) {
    if (point.length == 0) {
      point = new double[x.length];
      gradient = new double[x.length];
    }
    Vectors.combine(1, x, t, d, point);
    return point;
  }
}
