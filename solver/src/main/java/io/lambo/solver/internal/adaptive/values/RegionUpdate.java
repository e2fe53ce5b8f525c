package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.internal.adaptive.objective.Backtracking;

/**
 * What one sample says of the size of the trust region.
 *
 * @param length the step's length, as a share of the radius
 * @param predicted the decrease that the model predicted
 * @param gain the decrease that was found, which is not finite outside the domain
 * @param exploring whether the sample was taken to improve the model
 * @param noise the standard deviation of the noise
 */
record RegionUpdate(double length, double predicted, double gain, boolean exploring, double noise) {
  /** The factor by which the region shrinks when the model offers no downhill step. */
  static final double WITHOUT_STEP = 0.3;

  /**
   * From this ratio of actual to predicted decrease, the region grows to a multiple of the step.
   */
  private static final double GOOD_RATIO = 0.7;

  private static final double GROWTH = 2;
  private static final double GROWTH_IF_FAIR = 1.2;

  // A step that fails shrinks the region to its length, but to between these shares.
  private static final double LEAST_KEPT = 0.4;
  private static final double MOST_KEPT = 0.6;

  /** A ratio means nothing unless the prediction is this many deviations of the noise. */
  private static final double CLEAR_PREDICTION = 10;

  /** A difference of this many standard deviations of the noise is significant. */
  private static final double CLEAR = 3;

  // When noise hides the predicted decrease, the region shrinks gently if the model's error beyond
  // the noise exceeds this share of the prediction. Otherwise it may grow a little.
  private static final double ALLOWED_ERROR = 0.3;
  private static final double GENTLY_KEPT = 0.85;
  private static final double GENTLE_GROWTH = 1.02;

  double ratio() {
    return Double.isFinite(gain) ? gain / predicted : Double.NaN;
  }

  boolean isClearGain() {
    return gain > CLEAR * noise && Double.isFinite(gain);
  }

  /** Whether the model's own step has gone uphill. */
  boolean hasFailed() {
    return !exploring && !isLostInNoise() && ratio() < 0;
  }

  /** Returns the factor by which the region should change. */
  double factor() {
    double error = Math.abs(gain - predicted);
    if (!Double.isFinite(gain)) {
      return Math.max(Backtracking.LEAST_KEPT, Math.min(1, length) / 2);
    } else if (isLostInNoise()) {
      boolean errs = error > CLEAR * noise + ALLOWED_ERROR * Math.abs(predicted);
      return errs ? GENTLY_KEPT : length > GENTLY_KEPT ? GENTLE_GROWTH : 1;
    } else if (exploring) {
      return 1;
    } else if (hasFailed()) {
      return Math.max(LEAST_KEPT, Math.min(MOST_KEPT, length));
    }
    double least = error < CLEAR * noise ? 1 : Backtracking.MOST_KEPT;
    return Math.max(
        least, Math.min(ratio() > GOOD_RATIO ? GROWTH : GROWTH_IF_FAIR, GROWTH * length));
  }

  private boolean isLostInNoise() {
    return noise > 0 && (exploring || predicted < CLEAR_PREDICTION * noise);
  }
}
