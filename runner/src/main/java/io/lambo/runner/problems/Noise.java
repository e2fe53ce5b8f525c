package io.lambo.runner.problems;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A stream of random numbers that is the same on every JVM: SplitMix64 (Steele, Lea and Flood 2014)
 * with Marsaglia's polar method. The JDK's fast normal deviates change between its versions.
 */
public final class Noise {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private long state;
  private double spare = Double.NaN;

  /** Starts the stream that is determined by this seed and these names. */
  public Noise(long seed, Object... names) {
    state = seed;
    for (Object name : names) {
      for (byte part : (name + "\n").getBytes(UTF_8)) {
        state = nextLong() ^ part;
      }
    }
  }

  /** Returns 64 random bits. */
  public long nextLong() {
    state += GOLDEN;
    long z = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** Returns a number uniform on [−1, 1). */
  public double uniform() {
    return (nextLong() >> 11) * 0x1p-52;
  }

  /** Returns a standard normal number. */
  public double normal() {
    if (!Double.isNaN(spare)) {
      double kept = spare;
      spare = Double.NaN;
      return kept;
    }
    while (true) {
      double u = uniform();
      double v = uniform();
      double square = u * u + v * v;
      if (square < 1 && square > 0) {
        double factor = Math.sqrt(-2 * StrictMath.log(square) / square);
        spare = v * factor;
        return u * factor;
      }
    }
  }
}
