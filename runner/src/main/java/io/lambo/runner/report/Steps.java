package io.lambo.runner.report;

import java.util.Arrays;

/** A rising step function: from {@code x[i]} on, {@code solved[i]} instances are solved. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and there are many thousands.
record Steps(double[] x, int[] solved) {
  static final Steps NONE = new Steps(new double[0], new int[0]);

  int at(double where) {
    int found = Arrays.binarySearch(x, where);
    int last = found >= 0 ? found : -found - 2;
    return last < 0 ? 0 : solved[last];
  }

  int last() {
    return at(Double.POSITIVE_INFINITY);
  }

  /** Whether some instance is solved only at an infinite ratio, off any axis. */
  boolean endsAtInfinity() {
    return last() > at(Double.MAX_VALUE);
  }
}
