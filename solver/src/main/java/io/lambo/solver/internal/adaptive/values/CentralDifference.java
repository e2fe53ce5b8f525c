package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Rounding;

/**
 * The slope and curvature of f along a line, from an interval that is long enough to rise above the
 * noise and short enough to stay in the domain.
 */
record CentralDifference(double slope, double curvature) {
  private static final int MOST_TRIES = 14;

  // Thresholds on a second difference, in units of the noise. Below the first a longer interval is
  // tried. Above the second, a variable of unknown size gets a shorter one.
  private static final double FAINT = 30;
  private static final double EXCESSIVE = 1e10;

  // The longest interval as a share of the variables, and the same if their size is unknown.
  private static final double LONGEST = 0.02;
  private static final double LONGEST_IF_UNKNOWN = 1e12;

  private static final double GROWTH = 10;
  private static final double FAST_CHANGE = 100;

  /** A line through the iterate, on which t = 1 moves the variables by this share of their size. */
  @SuppressWarnings("ArrayRecordComponent")
  record Line(Evaluator values, Iterate at, double[] d, double share, double noise) {
    double value(double t) {
      return values.along(at.x, t, d);
    }
  }

  /**
   * Measures the slope and curvature along a line.
   *
   * @param first the interval to try first
   * @param unknown whether the variable's scale is unknown, as when it is 0
   */
  static CentralDifference of(Line line, double first, boolean unknown) {
    double f = line.at().f;
    double forward = line.values().room(line.at().x, 1, line.d());
    double backward = line.values().room(line.at().x, -1, line.d());
    double widest = Math.max(Math.min(forward, backward), Math.max(forward, backward) / 2);
    double h = Math.copySign(Math.min(first, widest), forward >= backward ? 1 : -1);
    CentralDifference best = new CentralDifference(0, 0);
    boolean shortened = false;
    for (int k = 0; k < MOST_TRIES && h != 0; k++) {
      double high = line.value(h);
      // Beyond a bound, the parabola through the other side stands in for f.
      double low =
          Math.abs(h) <= Math.min(forward, backward)
              ? line.value(-h)
              : f + 3 * (f - high) + (line.value(2 * h) - f);
      double bend = (high - f) + (low - f);
      double slope = (high - low) / (2 * h);
      if (Double.isFinite(bend)) {
        best =
            new CentralDifference(
                slope, Math.abs(bend) > Rounding.SIGNIFICANT * line.noise() ? bend / h / h : 0);
      } else if (Double.isFinite(high) != Double.isFinite(low)) {
        slope = Double.isFinite(high) ? (high - f) / h : (f - low) / h;
        best = new CentralDifference(slope, best.curvature);
      }
      double growth = unknown ? FAST_CHANGE : GROWTH;
      if (!Double.isFinite(bend)
          || (unknown && f != 0 && Math.abs(bend) > EXCESSIVE * line.noise())) {
        h /= FAST_CHANGE;
        shortened = true;
      } else if (Math.abs(bend) < FAINT * line.noise()
          && !shortened
          && Math.abs(h) * line.share() < (unknown ? LONGEST_IF_UNKNOWN : LONGEST)
          && Math.abs(h) * growth <= widest) {
        h *= growth;
      } else {
        break;
      }
    }
    return best;
  }
}
