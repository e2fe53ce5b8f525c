package io.lambo.solver.internal.adaptive;

/**
 * How large each variable is. Every length that a run compares with x is measured in these, so that
 * the user's units do not matter.
 */
final class Sizes {
  /** Below this share of its past size, a variable is taken to be on its way to 0. */
  private static final double VANISHING = 1e-4;

  private static final double NEGLIGIBLE = 1e-13;

  private final double[] start;
  private final double[] largest;
  private boolean atRest;

  Sizes(double[] start) {
    this.start = start;
    largest = new double[start.length];
    observe(start);
  }

  /** Takes note of an iterate. */
  void observe(double[] x) {
    for (int i = 0; i < x.length; i++) {
      largest[i] = Math.max(largest[i], Math.abs(x[i]));
    }
  }

  /** Returns the largest that variable i has been, which is 0 if it has never moved from there. */
  double past(int i, double now) {
    return Math.max(largest[i], Math.abs(now));
  }

  /** Returns the size of variable i: its own unless it is near 0, and 1 if nothing is known. */
  double of(int i, double now) {
    double size = Math.max(Math.abs(now), VANISHING * largest[i]);
    return size == 0 ? 1 : size;
  }

  /**
   * Returns the change in variable i that is not worth making. That of a variable on its way to 0
   * is a share of its past, but stays below its present unless the last step showed all at rest: it
   * may be tiny and yet matter greatly.
   */
  double resolution(int i, double now) {
    if (Math.abs(now) >= VANISHING * largest[i]) {
      return Math.ulp(now);
    }
    return atRest
        ? NEGLIGIBLE * largest[i]
        : Math.min(NEGLIGIBLE * largest[i], 1e-7 * Math.abs(now));
  }

  /** Takes note of a model's full step, which is at rest if it moves only what has vanished. */
  void observeStep(double[] x, double[] step) {
    atRest = true;
    for (int i = 0; atRest && i < x.length; i++) {
      atRest = Math.abs(step[i]) <= Math.max(1e-8 * Math.abs(x[i]), 1e-16 * largest[i]);
    }
  }

  /** Returns about how much f changes at a minimum when each variable moves by its resolution. */
  double resolution(double[] x, double[] curvatures) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += curvatures[i] * resolution(i, x[i]) * resolution(i, x[i]);
    }
    return sum;
  }

  /** Returns the largest share of half its past size, or of its own, that a step moves one by. */
  double shareOfPast(double[] x, double[] step) {
    double share = Double.MIN_NORMAL;
    for (int i = 0; i < x.length; i++) {
      double size = Math.max(Math.abs(x[i]), largest[i] / 2);
      share = size == 0 ? share : Math.max(share, Math.abs(step[i]) / size);
    }
    return share;
  }

  /** Returns the largest share of its size by which a step moves any variable. */
  double shareMoved(double[] x, double[] step) {
    double share = 0;
    for (int i = 0; i < x.length; i++) {
      share = Math.max(share, Math.abs(step[i]) / of(i, x[i]));
    }
    return share;
  }

  /** Returns how many times its start variable i now is, or 1 if that was 0. */
  double growth(int i, double now) {
    return start[i] == 0 ? 1 : Math.abs(now / start[i]);
  }
}
