package io.lambo.runner.recording.points;

import io.lambo.solver.arrays.Vectors;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * A set of points that also holds all that differ from them by rounding. A solver that stores its
 * points as offsets from a base, as COBYQA does, comes back to them only that closely.
 *
 * <p>A point is kept as two weighted sums of its entries, which no distinct points share in
 * practice.
 */
public final class NearbyPoints {

  /** A few roundings of the largest entry, in each entry. */
  private static final double SHARE = 4 * Math.ulp(1.0);

  private final NavigableMap<Double, Double> sums = new TreeMap<>();

  private record Sums(double first, double second, double slack) {

    static Sums of(double[] x) {
      SplittableRandom weights = new SplittableRandom(0);
      double first = 0;
      double second = 0;
      for (double entry : x) {
        first += weights.nextDouble(-1, 1) * entry;
        second += weights.nextDouble(-1, 1) * entry;
      }
      return new Sums(first, second, SHARE * x.length * Vectors.maxNorm(x));
    }
  }

  /** Adds a point. It forgets all others once it has as many as {@link Evaluations} keeps. */
  public void add(double[] x) {
    if (sums.size() >= Evaluations.REMEMBERED) {
      sums.clear();
    }
    Sums own = Sums.of(x);
    sums.put(own.first, own.second);
  }

  public boolean contains(double[] x) {
    Sums own = Sums.of(x);
    return Double.isFinite(own.slack)
        && sums.subMap(own.first - own.slack, true, own.first + own.slack, true).values().stream()
            .anyMatch(second -> Math.abs(second - own.second) <= own.slack);
  }
}
