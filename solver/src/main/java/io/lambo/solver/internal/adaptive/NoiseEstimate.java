package io.lambo.solver.internal.adaptive;

import io.lambo.solver.Search;
import io.lambo.solver.internal.algebra.Vectors;

/**
 * The size of the noise in the values, taken from how far they disagree with the gradients.
 *
 * <p>It stays 0 until a probe proves that there is noise, and while it is 0 no higher value is ever
 * accepted. Over a very short step a clean function, even one with kinks, changes by an amount
 * between those that the slopes at the two ends give. Noise does not, whether it is random or a
 * fast oscillation. Rounding error is not counted as noise.
 */
final class NoiseEstimate {
  private static final double SHARE_OF_STEP = 1e-4;
  private static final double SHARE_OF_X = 1e-8;
  private static final double ROUNDING = 1e3 * Vectors.EPSILON;
  private static final double SPREAD = 4;
  private static final double DECAY = 0.8;

  private final Search search;
  private final double[] point;
  private final double[] gradient;
  private double size;

  /** Takes two arrays that it may overwrite in {@link #probe}. */
  NoiseEstimate(Search search, double[] point, double[] gradient) {
    this.search = search;
    this.point = point;
    this.gradient = gradient;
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
    size = Math.max(DECAY * size, Math.min(mismatch, bound()));
  }

  /**
   * Tests for noise at a cost of one value and perhaps a gradient; if there is some, it is this
   * size.
   */
  void probe(
      double[] x, double value, double gradientNorm, double curvature, Move move, double mismatch) {
    // Rounding x moves a sum of squares by about ε‖x‖√(f·curvature), however small the gradient.
    double reach = Vectors.norm(x);
    double steepness =
        gradientNorm + Math.sqrt(Math.abs(value) * curvature) + Vectors.EPSILON * curvature * reach;
    double t = Math.min(SHARE_OF_STEP, SHARE_OF_X * Math.max(1, reach) / move.length);
    double expected = t * move.slope;
    double allowed = ROUNDING * (Math.abs(value) + reach * steepness) + 0.1 * Math.abs(expected);
    Vectors.combine(1, x, t, move.step, point);
    double change = search.value(point) - value;
    if (Double.isFinite(change) && Math.abs(change - expected) > allowed) {
      search.gradient(point, gradient);
      double byEnd = t * Vectors.dot(gradient, move.step);
      if (change > Math.max(expected, byEnd) + allowed
          || change < Math.min(expected, byEnd) - allowed) {
        size = mismatch;
      }
    }
  }
}
