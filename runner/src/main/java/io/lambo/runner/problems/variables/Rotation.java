package io.lambo.runner.problems.variables;

import io.lambo.runner.problems.Noise;

/**
 * A dense orthogonal matrix in O(n) memory and O(n log n) time: a shuffle, and then plane rotations
 * between entries 1, 2, 4, … apart, as in a fast Fourier transform. A second such sweep, from the
 * other end, reaches the pairs that the first misses when n is not a power of 2. A few reflections
 * would be cheaper, but would leave a large problem almost as it is.
 */
public final class Rotation implements VariableChange {
  private final int n;
  private final int levels;
  private final Permutation shuffle;
  private final double[] cosines;
  private final double[] sines;
  private final double[] work;

  public Rotation(int n, Noise noise) {
    this.n = n;
    levels = Integer.SIZE - Integer.numberOfLeadingZeros(n - 1);
    shuffle = new Permutation(n, noise);
    cosines = new double[n + 2 * levels];
    sines = new double[cosines.length];
    work = new double[n];
    for (int k = 0; k < cosines.length; k++) {
      // Angles from 22.5° to 67.5° in each quadrant, so that every rotation mixes its pair.
      long quadrant = noise.nextLong() & 3;
      double angle = Math.PI / 8 * (4.0 * (double) quadrant + 2 + noise.uniform());
      cosines[k] = StrictMath.cos(angle);
      sines[k] = StrictMath.sin(angle);
    }
  }

  @Override
  public void apply(double[] y, double[] out) {
    shuffle.apply(y, out);
    for (int stage = 0; stage < 2 * levels; stage++) {
      turn(out, stage, 1);
    }
  }

  @Override
  public void transpose(double[] g, double[] out) {
    System.arraycopy(g, 0, work, 0, g.length);
    for (int stage = 2 * levels - 1; stage >= 0; stage--) {
      turn(work, stage, -1);
    }
    shuffle.transpose(work, out);
  }

  private void turn(double[] z, int stage, int sign) {
    boolean back = stage >= levels;
    int gap = 1 << (stage % levels);
    for (int k = 0; k + gap < n; k++) {
      if ((k & gap) == 0) {
        int i = back ? n - 1 - k : k;
        int j = back ? i - gap : i + gap;
        double cosine = cosines[k + stage];
        double sine = sign * sines[k + stage];
        double first = z[i];
        z[i] = cosine * first - sine * z[j];
        z[j] = sine * first + cosine * z[j];
      }
    }
  }
}
