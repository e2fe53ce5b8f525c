package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Magnitudes;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Rounding;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;

/**
 * The precision to which values of f can be told apart near one point. It is measured at that
 * point, and is never a share of the value at the start.
 *
 * @param noise the size of an error in a value
 * @param tolerance a point counts as lower if it is lower by this much
 * @param isRounding whether the noise is no more than double precision explains
 */
record Precision(double noise, double tolerance, boolean isRounding) {

  /**
   * A probe aims for a rise of this many tolerances, so that the rise at an eighth of the distance
   * is still measurable.
   */
  private static final double TOLERANCES_IN_RISE = 300;

  /**
   * Each longer test move is this many times the last. Random noise almost never grows in step with
   * two such moves.
   */
  private static final double GROWTH = 30;

  private static final int MOST_PROBES = 6;
  private static final int MOST_SAMPLED = 30;

  /** Returns the rise of f at which its shape is examined. */
  double rise() {
    return TOLERANCES_IN_RISE * tolerance;
  }

  /**
   * Measures the precision at a point, from how much f changes when x moves by a few rounding
   * errors. Beside a wall or a steep kink the changes are very large, so only the least of the
   * large changes counts, and only if they grow with the move.
   */
  static Precision at(Oracle oracle, Iterate at) {
    Random random = oracle.search().random();
    double[] d = new double[at.x.length];
    double rounding = Math.max(Rounding.UNDERFLOW, 2 * Math.ulp(at.f));
    double least = Double.POSITIVE_INFINITY;
    boolean grows = false;
    for (int k = 0;
        k < 2 || (k < MOST_PROBES && least > Rounding.HARMLESS_SHARE * Math.abs(at.f));
        k++) {
      boolean opposite = k % 2 == 1;
      Arrays.setAll(
          d,
          i ->
              opposite
                  ? -d[i]
                  : (random.nextBoolean() ? Rounding.ULPS_OF_X : -Rounding.ULPS_OF_X)
                      * Math.ulp(at.x[i]));
      double change = change(oracle, at, d, 1);
      least = change > 0 ? Math.min(least, change) : least;
      if (change <= Rounding.HARMLESS_SHARE * Math.abs(at.f)) {
        rounding = Math.max(rounding, change);
        least = change == 0 && at.f != 0 && oracle.box().isNone() ? 0 : least;
      } else if (!grows) {
        double further = change(oracle, at, d, GROWTH);
        grows =
            further >= GROWTH / 2 * change
                && change(oracle, at, d, GROWTH * GROWTH) >= GROWTH / 2 * further;
      }
    }
    rounding = grows ? Math.max(rounding, least) : rounding;
    // A descent with a gradient does not settle on values that noise has made low, so more such
    // values lie below the iterate's, and the noise counts double.
    double noise = Math.max(rounding, (oracle.hasGradient() ? 2 : 1) * oracle.measuredNoise(at.f));
    return new Precision(
        noise,
        Math.max(Rounding.SIGNIFICANT * noise, Rounding.LEAST_SHARE * Math.abs(at.f)),
        noise <= Math.max(TOLERANCES_IN_RISE * rounding, Rounding.HARMLESS_SHARE * Math.abs(at.f)));
  }

  /**
   * Returns a coarser precision for an f that is nearly 0, of which no share can be resolved. Its
   * rise is the least that one variable causes when it moves by the given share of itself.
   *
   * @param byPastSizes whether past sizes may stand in where all variables have vanished
   */
  Optional<Precision> byLocation(Oracle oracle, Iterate at, double share, boolean byPastSizes) {
    Magnitudes sizes = oracle.magnitudes();
    int[] movable = oracle.box().movable();
    int[] sized =
        Arrays.stream(movable)
            .filter(i -> at.x[i] != 0 && !sizes.hasVanished(i, at.x[i]))
            .toArray();
    if (sized.length == 0 && !byPastSizes) {
      return Optional.empty();
    }
    int[] moved = sized.length > 0 ? sized : movable;
    double least = Double.POSITIVE_INFINITY;
    double[] d = new double[at.x.length];
    for (int k = 0; k < moved.length && least > rise(); k += 1 + moved.length / MOST_SAMPLED) {
      int i = moved[k];
      d[i] = share * sizes.of(i, at.x[i]);
      for (int sign = -1; sign <= 1; sign += 2) {
        double change =
            oracle.box().room(i, at.x[i], sign * d[i]) > Math.abs(d[i])
                ? change(oracle, at, d, sign)
                : 0;
        least = change > 0 ? Math.min(least, change) : least;
      }
      d[i] = 0;
    }
    double coarser = least / TOLERANCES_IN_RISE;
    return Double.isFinite(least) && coarser > Math.max(tolerance, Math.abs(at.f))
        ? Optional.of(new Precision(noise, coarser, isRounding))
        : Optional.empty();
  }

  private static double change(Oracle oracle, Iterate at, double[] d, double t) {
    double[] point = new double[d.length];
    oracle.box().move(at.x, t, d, point);
    return Math.abs(oracle.value(point) - at.f);
  }
}
