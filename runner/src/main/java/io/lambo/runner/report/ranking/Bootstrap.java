package io.lambo.runner.report.ranking;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.text.Words;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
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

  private final Map<String, double[]> sums = new TreeMap<>();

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
    double[] sum = sums.computeIfAbsent(group, unused -> new double[2]);
    sum[0] += value;
    sum[1]++;
    mean = Double.NaN;
  }

  /** Adds the groups of {@code other}, which must not overlap with the groups here. */
  void addAll(Bootstrap other) {
    sums.putAll(other.sums);
    mean = Double.NaN;
  }

  /**
   * Returns the mean and its interval, for values that lie between two bounds. Resampling cannot
   * reveal a kind of problem that the sample lacks, so the interval also allows for the share of
   * such problems that could have been missed.
   */
  public Interval between(double least, double most) {
    Interval seen = resampled();
    double missed = 1 - Math.pow(2 * TAIL, 1.0 / sums.size());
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
    if (sums.isEmpty()) {
      return Optional.empty();
    }
    Interval seen = resampled();
    return Optional.of(
        sums.size() < FEWEST_PROBLEMS
            ? new Interval(seen.estimate, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
            : seen);
  }

  /** Returns the mean of the values, or 0 if there are none. */
  double mean() {
    if (Double.isNaN(mean)) {
      mean =
          sums.isEmpty()
              ? 0
              : sums.values().stream().mapToDouble(sum -> sum[0]).sum()
                  / sums.values().stream().mapToDouble(sum -> sum[1]).sum();
    }
    return mean;
  }

  /** Returns how many resamples of n groups lie beyond each end of an interval, for n from 2. */
  public static int cut(int n) {
    double t = new TDistribution(null, n - 1).inverseCumulativeProbability(TAIL);
    return (int)
        (RESAMPLES
            * new NormalDistribution(null, 0, 1)
                .cumulativeProbability(t * Math.sqrt(n / (n - 1.0))));
  }

  private Interval resampled() {
    double[] totals = sums.values().stream().mapToDouble(sum -> sum[0]).toArray();
    double[] counts = sums.values().stream().mapToDouble(sum -> sum[1]).toArray();
    int n = totals.length;
    double estimate = mean();
    if (n < 2) {
      return new Interval(estimate, estimate, estimate);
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
