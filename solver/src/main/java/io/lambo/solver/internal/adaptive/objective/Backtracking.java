package io.lambo.solver.internal.adaptive.objective;

/** How far to cut a step back when f has not fallen along it. */
public final class Backtracking {
  /** The next step is at most this share of the last, so that a failure always changes it. */
  public static final double MOST_KEPT = 0.5;

  /** It is at least this share, since one very high value says little of where the minimum is. */
  public static final double LEAST_KEPT = 0.1;

  private Backtracking() {}

  /**
   * Returns the share of the step at which the parabola through its two values and its first slope
   * is least, within those limits.
   *
   * @param change that of f over the step, which is not finite outside the domain
   * @param again whether a longer step has failed too, so that two values speak for a deep cut
   */
  public static double shareKept(double slope, double change, boolean again) {
    if (!Double.isFinite(change)) {
      return MOST_KEPT * MOST_KEPT;
    }
    double minimum = -slope / (2 * (change - slope));
    double least = again ? LEAST_KEPT * LEAST_KEPT : LEAST_KEPT;
    return minimum > 0 ? Math.max(least, Math.min(MOST_KEPT, minimum)) : MOST_KEPT;
  }
}
