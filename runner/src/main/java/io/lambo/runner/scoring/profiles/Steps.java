package io.lambo.runner.scoring.profiles;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A rising step function: from {@code x[i]} on, {@code solved[i]} instances are solved. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and there are many thousands.
public record Steps(double[] x, int[] solved) implements Serializable {

  public int at(double where) {
    int found = Arrays.binarySearch(x, where);
    int last = found >= 0 ? found : -found - 2;
    return last < 0 ? 0 : solved[last];
  }

  public int last() {
    return at(Double.POSITIVE_INFINITY);
  }

  /** Whether some instance is solved only at an infinite ratio, off any axis. */
  public boolean endsAtInfinity() {
    return last() > at(Double.MAX_VALUE);
  }

  /**
   * Builds a step function.
   *
   * @param sorted the x at which each instance is solved, in ascending order
   * @param weight the number of instances that each x counts as
   */
  public static Steps of(double[] sorted, int weight) {
    double[] x = new double[sorted.length];
    int[] solved = new int[sorted.length];
    int steps = 0;
    for (int i = 0; i < sorted.length; i++) {
      if (i + 1 == sorted.length || sorted[i + 1] > sorted[i]) {
        x[steps] = sorted[i];
        solved[steps++] = (i + 1) * weight;
      }
    }
    return new Steps(Arrays.copyOf(x, steps), Arrays.copyOf(solved, steps));
  }

  /**
   * Returns one solver's profile, pooling all the given arrays of the x at which it solves
   * instances.
   */
  public static Steps profile(ProfileAxis axis, Collection<double[]> solvedAt) {
    DoubleBuffer all = DoubleBuffer.allocate(solvedAt.stream().mapToInt(each -> each.length).sum());
    solvedAt.forEach(all::put);
    Arrays.sort(all.array());
    Steps steps = of(all.array(), 1);
    return axis.isData() ? steps : steps.fromOne();
  }

  /** Returns this profile with a step at x = 1, where every performance profile starts. */
  private Steps fromOne() {
    return x.length > 0 && x[0] == 1
        ? this
        : new Steps(
            DoubleStream.concat(DoubleStream.of(1), Arrays.stream(x)).toArray(),
            IntStream.concat(IntStream.of(0), Arrays.stream(solved)).toArray());
  }

  /**
   * Thins the profile to about one step for each of {@code levels} equally spaced shares, keeping
   * its share at 1 and its final share. Between the kept steps, the share is too low by less than 1
   * / {@code levels}.
   */
  public Steps thinned(int levels, int instances) {
    if (x.length <= levels) {
      return this;
    }
    int[] kept =
        IntStream.range(0, x.length)
            .filter(
                i ->
                    x[i] == 1
                        || i + 1 == x.length
                        || Double.isInfinite(x[i + 1])
                        || (long) solved[i] * levels / instances
                            > (i == 0 ? 0L : solved[i - 1]) * levels / instances)
            .toArray();
    return new Steps(
        Arrays.stream(kept).mapToDouble(i -> x[i]).toArray(),
        Arrays.stream(kept).map(i -> solved[i]).toArray());
  }

  /** Returns a hash of every step. */
  public long shape() {
    long hash = x.length;
    for (int i = 0; i < x.length; i++) {
      hash =
          Long.rotateLeft((hash ^ Double.doubleToLongBits(x[i])) * 0x9E3779B97F4A7C15L, 29)
              + solved[i];
    }
    return hash;
  }
}
