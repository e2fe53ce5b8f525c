package io.lambo.runner.report.ranking;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.text.Words;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * 95% intervals for a mean over instances. Whole problems are resampled, since the sizes, forms and
 * replicates of one are not independent. The percentiles are widened for few problems, as in
 * Hesterberg (2015).
 */
public final class Bootstrap implements Serializable {
  /**
   * The fewest problems that give a bounded interval. With fewer, one of two equal solvers wins on
   * every problem by chance more than once in twenty times.
   */
  public static final int FEWEST_PROBLEMS = 6;

  private static final long serialVersionUID = 1;
  private static final int RESAMPLES = 2000;
  private static final double TAIL = 0.025;
  private static final long SEED = 0;

  private final GroupSums sums = new GroupSums();

  /** The cached mean, or NaN if it has not been computed since the last value was added. */
  private double mean = Double.NaN;

  /** An estimate with its interval. */
  public record Interval(double estimate, double low, double high) {
    boolean excludes(double value) {
      return low > value || high < value;
    }

    /** Returns this interval with an increasing function applied to its estimate and both ends. */
    public Interval map(DoubleUnaryOperator rising) {
      return new Interval(
          rising.applyAsDouble(estimate), rising.applyAsDouble(low), rising.applyAsDouble(high));
    }
  }

  /**
   * Adds one instance's value. All instances of a problem, whatever its options, form one group.
   */
  public void add(RunKey instance, double value) {
    add(Words.stem(instance.problem()), value);
  }

  /** Adds a value to a group. The values of a group are always resampled together. */
  public void add(String group, double value) {
    sums.add(group, value, 1);
    mean = Double.NaN;
  }

  /** Adds the groups of {@code other}, which must not overlap with the groups here. */
  void addAll(Bootstrap other) {
    sums.addAll(other.sums);
    mean = Double.NaN;
  }

  /**
   * Returns the mean and its interval, for values that lie between two bounds. Resampling cannot
   * reveal a kind of problem that the sample lacks, so the interval also allows for the share of
   * such problems that could have been missed.
   */
  public Interval between(double least, double most) {
    Interval seen = resampled();
    double missed = 1 - Math.pow(2 * TAIL, 1.0 / groups());
    return new Interval(
        seen.estimate,
        Math.max(least, Math.min(seen.low, seen.estimate - missed * (seen.estimate - least))),
        Math.min(most, Math.max(seen.high, seen.estimate + missed * (most - seen.estimate))));
  }

  /**
   * Returns the mean and its interval for values with no known bounds, or nothing if there are no
   * values. With fewer than {@link #FEWEST_PROBLEMS} groups the interval is infinite.
   */
  public Optional<Interval> unbounded() {
    if (groups() == 0) {
      return Optional.empty();
    }
    Interval seen = resampled();
    return Optional.of(
        groups() < FEWEST_PROBLEMS
            ? new Interval(seen.estimate, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
            : seen);
  }

  /** Returns the mean of the values, or 0 if there are none. */
  double mean() {
    if (Double.isNaN(mean)) {
      mean =
          groups() == 0
              ? 0
              : DoubleStream.of(sums.totals()).sum() / IntStream.of(sums.counts()).sum();
    }
    return mean;
  }

  /** Returns how many resamples of n groups lie beyond each end of an interval, for n from 2. */
  public static int cut(int n) {

    return (int) (RESAMPLES * new NormalDistribution(null, 0, 1).cumulativeProbability(widened(n)));
  }

  private int groups() {
    return sums.totals().length;
  }

  /** The mean of so many groups is normal, with the variance of a ratio (Cochran 1977, 6.3). */
  private static Interval inTheLimit(double estimate, double[] totals, int[] counts) {
    double squares =
        IntStream.range(0, totals.length)
            .mapToDouble(i -> totals[i] - estimate * counts[i])
            .map(miss -> miss * miss)
            .sum();
    double half = -widened(totals.length) * Math.sqrt(squares) / IntStream.of(counts).sum();
    return new Interval(estimate, estimate - half, estimate + half);
  }

  /** Returns the normal quantile of the lower end of an interval, widened for n groups. */
  private static double widened(int n) {
    return new TDistribution(null, n - 1).inverseCumulativeProbability(TAIL)
        * Math.sqrt(n / (n - 1.0));
  }

  private Interval resampled() {
    double[] totals = sums.totals();
    int[] counts = sums.counts();
    int n = totals.length;
    double estimate = mean();
    if (n < 2) {
      return new Interval(estimate, estimate, estimate);
    } else if (n > Scope.MOST_RESAMPLED) {
      return inTheLimit(estimate, totals, counts);
    }
    SplittableRandom random = new SplittableRandom(SEED);
    double[] means = new double[RESAMPLES];
    for (int k = 0; k < RESAMPLES; k++) {
      double total = 0;
      double count = 0;
      for (int draw = 0; draw < n; draw++) {
        int problem = random.nextInt(n);
        total += totals[problem];
        count += counts[problem];
      }
      means[k] = total / count;
    }
    Arrays.sort(means);
    int cut = cut(n);
    return new Interval(
        estimate, Math.min(estimate, means[cut]), Math.max(estimate, means[RESAMPLES - 1 - cut]));
  }
}
