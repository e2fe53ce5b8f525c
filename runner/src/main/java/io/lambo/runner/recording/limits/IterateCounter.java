package io.lambo.runner.recording.limits;

/**
 * Counts the iterations of a run with derivatives from its gradients alone, so that the limit on
 * them falls in the same place whether or not the solver reports.
 *
 * <p>Each gradient counts, but for those of a difference: truncated Newton methods take one for
 * each Hessian product, and exact products are not iterations either. A difference is far shorter
 * than x, and than the step that led there.
 */
final class IterateCounter {
  /** The longest difference in common use, as a share of 1 + ‖x‖∞. */
  private static final double LONGEST_DIFFERENCE = 1e-4;

  /** Steps that are merely small resemble the one before, so anything above this share counts. */
  private static final double SHARE_OF_LAST_STEP = 0.01;

  private final double[] iterate;

  /** Enough for a whole Hessian by central differences. */
  private final long differencesAllowed;

  private double lastStep = Double.POSITIVE_INFINITY;
  private long differences;
  private int iterations;

  IterateCounter(double[] start) {
    iterate = start.clone();
    differencesAllowed = 2 * (start.length + 1L);
  }

  /** Counts a gradient at x, and returns the iterations so far. */
  int add(double[] x) {
    double distance = 0;
    double size = 0;
    for (int i = 0; i < x.length; i++) {
      double change = Math.abs(x[i] - iterate[i]);
      distance = change <= distance ? distance : change;
      size = Math.abs(x[i]) > size ? Math.abs(x[i]) : size;
    }
    if (distance < LONGEST_DIFFERENCE * (1 + size)
        && distance < SHARE_OF_LAST_STEP * lastStep
        && differences < differencesAllowed) {
      differences++;
      return iterations;
    }
    System.arraycopy(x, 0, iterate, 0, x.length);
    lastStep = distance;
    differences = 0;
    return ++iterations;
  }
}
