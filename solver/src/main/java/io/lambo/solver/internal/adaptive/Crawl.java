package io.lambo.solver.internal.adaptive;

import java.util.stream.IntStream;

/** Looks back over a long descent, each time its length has doubled. */
final class Crawl {
  private static final int FIRST_LOOK = 64;

  private final Sizes sizes;
  private final double first;
  private double[] earlier = {};
  private double[] latest = {};
  private double value = Double.POSITIVE_INFINITY;
  private double gain = Double.POSITIVE_INFINITY;
  private int nextLook = FIRST_LOOK;

  /** Takes the value at the start. */
  Crawl(Sizes sizes, double first) {
    this.sizes = sizes;
    this.first = first;
  }

  /** Returns whether it is time for a look, and if so takes it. */
  boolean looks(int iterations, double[] x, double f) {
    if (iterations < nextLook) {
      return false;
    }
    nextLook = 2 * iterations;
    gain = Math.abs(value - f);
    value = f;
    earlier = latest;
    latest = x.clone();
    return true;
  }

  /** Returns the change of f between the last two looks. */
  double gain() {
    return gain;
  }

  /**
   * Whether it is at a minimum so flat that steps never become negligible, though they do nothing.
   */
  boolean isOver() {
    return gain < 1e-20 * (first - value)
        && IntStream.range(0, latest.length)
            .allMatch(i -> Math.abs(latest[i] - earlier[i]) <= 1e-3 * sizes.past(i, latest[i]));
  }

  /** Whether a variable has grown by half between the last two looks. */
  boolean grows(int i) {
    return earlier.length > 0 && Math.abs(latest[i]) > 1.5 * Math.abs(earlier[i]);
  }
}
