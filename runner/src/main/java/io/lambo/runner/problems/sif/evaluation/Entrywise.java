package io.lambo.runner.problems.sif.evaluation;

/** Products of two arrays, entry by entry. */
final class Entrywise {
  private Entrywise() {}

  /** Sets out[i] = a[i]·b[i]. */
  static void multiply(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /** Adds a[i]·b[i] to out[i]. */
  static void multiplyAdd(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += a[i] * b[i];
    }
  }
}
