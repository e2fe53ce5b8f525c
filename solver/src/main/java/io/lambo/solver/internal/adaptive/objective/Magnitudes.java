package io.lambo.solver.internal.adaptive.objective;

/**
 * How large each variable is and has been. Every length that a run compares with x is measured in
 * these sizes, so that the user's units do not matter.
 */
public final class Magnitudes {
  /** Below this share of its past size, a variable is taken to be on its way to 0. */
  private static final double VANISHING = 1e-4;

  /**
   * A negligible change of a vanishing variable is below this share of the variable's present size.
   */
  private static final double NEGLIGIBLE_SHARE_OF_PRESENT = 1e-7;

  private final double[] start;
  private final double[] largest;

  /** Begins with the sizes of the start, whose array is kept and not copied. */
  public Magnitudes(double[] start) {
    this.start = start;
    largest = new double[start.length];
    observe(start);
  }

  /** Returns the start, which must not be changed. */
  public double[] start() {
    return start;
  }

  /** Takes note of an iterate. */
  public void observe(double[] x) {
    for (int i = 0; i < x.length; i++) {
      largest[i] = Math.max(largest[i], Math.abs(x[i]));
    }
  }

  /** Takes note of a scale that a descent has found for a variable, which may still be at 0. */
  public void assume(int i, double size) {
    largest[i] = Math.max(largest[i], size);
  }

  /**
   * Shrinks the recorded past size of each variable that has vanished, since that size has misled a
   * descent.
   */
  public void forgetVanished(double[] x) {
    for (int i = 0; i < x.length; i++) {
      largest[i] = x[i] != 0 && hasVanished(i, x[i]) ? Math.abs(x[i]) / VANISHING : largest[i];
    }
  }

  /** Returns the largest that variable i has been, which is 0 if it has never moved from there. */
  public double past(int i, double now) {
    return Math.max(largest[i], Math.abs(now));
  }

  /** Returns the size of variable i: its own unless it is near 0, and 1 if nothing is known. */
  public double of(int i, double now) {
    return atLeast(VANISHING, i, now);
  }

  /** Returns the size of variable i, but no less than this share of its past size. */
  public double atLeast(double share, int i, double now) {
    double size = Math.max(Math.abs(now), share * largest[i]);
    return size == 0 ? 1 : size;
  }

  /**
   * Returns how far variable i can move and still be near, which for one that has vanished is its
   * past size.
   */
  public double near(int i, double now) {
    return hasVanished(i, now) ? peak(i, now) : of(i, now);
  }

  /** Returns the largest that variable i has been, or 1 if it has always been 0. */
  public double peak(int i, double now) {
    return atLeast(1, i, now);
  }

  /** Whether variable i is far below its past size. */
  public boolean hasVanished(int i, double now) {
    return Math.abs(now) < VANISHING * largest[i];
  }

  /**
   * Returns the change in variable i that is too small to be worth a step. For a vanishing variable
   * it is a share of the past size. It is also far below the present size, because a variable may
   * be tiny and yet matter greatly.
   */
  public double resolution(int i, double now) {
    if (!hasVanished(i, now)) {
      return Math.ulp(now);
    }
    double ofPast = Rounding.LEAST_SHARE * largest[i];
    return Math.min(ofPast, NEGLIGIBLE_SHARE_OF_PRESENT * Math.abs(now));
  }

  /** Returns about how much f changes at a minimum when each variable moves by its resolution. */
  public double resolution(double[] x, double[] curvatures) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += curvatures[i] * resolution(i, x[i]) * resolution(i, x[i]);
    }
    return sum;
  }

  /**
   * Returns the largest relative change that a step makes to any variable. Each is measured against
   * its present size or half its past size, whichever is larger.
   */
  public double shareOfPast(double[] x, double[] step) {
    double share = Double.MIN_NORMAL;
    for (int i = 0; i < x.length; i++) {
      double size = Math.max(Math.abs(x[i]), largest[i] / 2);
      share = size == 0 ? share : Math.max(share, Math.abs(step[i]) / size);
    }
    return share;
  }

  /** Returns the largest share of its size by which a step moves any variable. */
  public double shareMoved(double[] x, double[] step) {
    return shareMoved(VANISHING, x, step);
  }

  /**
   * Returns the largest share of its size by which a step moves any variable, where no size counts
   * as less than {@code floor} times the past size.
   */
  public double shareMoved(double floor, double[] x, double[] step) {
    double share = 0;
    for (int i = 0; i < x.length; i++) {
      share = Math.max(share, Math.abs(step[i]) / atLeast(floor, i, x[i]));
    }
    return share;
  }

  /** Returns the largest share of its {@link #peak} by which a step moves any variable. */
  public double shareOfPeak(double[] x, double[] step) {
    return shareMoved(1, x, step);
  }

  /** Returns the size of variable i as a multiple of its start, or of 1 if it started at 0. */
  public double growth(int i, double now) {
    return Math.abs(start[i] == 0 ? now : now / start[i]);
  }
}
