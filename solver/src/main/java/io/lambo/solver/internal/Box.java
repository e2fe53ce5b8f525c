package io.lambo.solver.internal;

import io.lambo.solver.Bounds;
import io.lambo.solver.internal.algebra.Chunks;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The bounds of a run, with the geometry that a solver needs in order to stay within them. */
public final class Box {
  /** A step that misses a bound by this share of its own length was meant to end on it. */
  private static final double LANDING_ERROR = 1e-14;

  private final Bounds bounds;

  /** Wraps the bounds of a run. */
  public Box(Bounds bounds) {
    this.bounds = bounds;
  }

  /** Whether no bound is finite. */
  public boolean isNone() {
    return bounds.isNone();
  }

  /** Whether the bounds of a variable are equal. */
  public boolean isFixed(int i) {
    return bounds.lower(i) == bounds.upper(i);
  }

  /** Returns the distance between the bounds of a variable. */
  public double width(int i) {
    return bounds.upper(i) - bounds.lower(i);
  }

  /** Returns the variables whose bounds are not equal. */
  public int[] movable() {
    return IntStream.range(0, bounds.size()).filter(i -> !isFixed(i)).toArray();
  }

  /**
   * Returns how far variable i can move from this value, up if the sign is positive or else down.
   */
  public double room(int i, double value, double sign) {
    return sign > 0 ? bounds.upper(i) - value : value - bounds.lower(i);
  }

  /** Whether variable i is on a bound against which this slope of f presses it. */
  public boolean holds(int i, double value, double slope) {
    boolean atLower = value <= bounds.lower(i);
    boolean atUpper = value >= bounds.upper(i);
    return atLower ? atUpper || slope > 0 : atUpper && slope < 0;
  }

  /** Returns the nearest value that variable i may take. */
  public double clip(int i, double value) {
    return value < bounds.lower(i)
        ? bounds.lower(i)
        : value > bounds.upper(i) ? bounds.upper(i) : value;
  }

  /** Writes the projection of x + t·d onto the box. The output may be x or d. */
  public void move(double[] x, double t, double[] d, double[] out) {
    if (isNone()) {
      Vectors.combine(1, x, t, d, out);
      return;
    }
    Chunks.share(
        x.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double change = t * d[i];
            double beyond = x[i] + change * (1 + LANDING_ERROR);
            double clipped = clip(i, beyond);
            out[i] = clipped == beyond ? x[i] + change : clipped;
          }
        });
  }

  /** Returns the largest t for which x + t·d is within the box. */
  public double longestStep(double[] x, double[] d) {
    double longest = Double.POSITIVE_INFINITY;
    for (int i = 0; !isNone() && i < x.length; i++) {
      longest = d[i] == 0 ? longest : Math.min(longest, room(i, x[i], d[i]) / Math.abs(d[i]));
    }
    return longest;
  }

  /** Returns the norm of a gradient without the entries that press against a bound. */
  public double freeNorm(double[] x, double[] g) {
    if (isNone()) {
      return Vectors.norm(g);
    }
    double[] squares = new double[Chunks.count(g.length)];
    Chunks.share(g.length, (from, to) -> squares[from / Chunks.SIZE] = freeSquares(x, g, from, to));
    double sum = Vectors.sum(squares, 0, squares.length);
    if (sum >= Double.MIN_NORMAL && Double.isFinite(sum)) {
      return Math.sqrt(sum);
    }
    double[] free = new double[g.length];
    Arrays.setAll(free, i -> holds(i, x[i], g[i]) ? 0 : g[i]);
    return Vectors.norm(free);
  }

  private double freeSquares(double[] x, double[] g, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += holds(i, x[i], g[i]) ? 0 : g[i] * g[i];
    }
    return sum;
  }
}
