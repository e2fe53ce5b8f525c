package io.lambo.runner.problems.bbob;

/**
 * The working arrays of one thread, which let formulas and transformations be immutable and shared.
 * What they hold lasts only for one step of an evaluation.
 *
 * @param copy has an entry for each variable
 * @param sums has an entry for each row of a block, or for each of Gallagher's peaks
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Scratch(double[] copy, double[] sums) {

  static Scratch of(int n) {
    return new Scratch(new double[n], new double[Math.max(n, Peaks.MOST)]);
  }
}
