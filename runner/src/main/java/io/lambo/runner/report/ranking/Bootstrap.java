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
  /** With fewer problems even a clean sweep comes by chance once in twenty times. */
  public static final int FEWEST_PROBLEMS = 6;

  private static final long serialVersionUID = 1;
  private static final int RESAMPLES = 2000;
  private static final double TAIL = 0.025;
  private static final long SEED = 0;

  private final Map<String, double[]> sums = new TreeMap<>();

  /** NaN until it is asked for. */
  private double mean = Double.NaN;

  /** An estimate with its interval. */
  public record Interval(double estimate, double low, double high) {
    boolean excludes(double value) {
      return low > value || high < value;
    }

    /** Returns it after a rising function. */
    public Interval map(DoubleUnaryOperator rising) {
      return new Interval(
          rising.applyAsDouble(estimate), rising.applyAsDouble(low), rising.applyAsDouble(high));
    }
  }

  /** Takes one instance's value. */
  public void add(RunKey instance, double value) {
    add(Words.stem(instance.problem()), value);
  }

  /** Takes the value of an instance that is resampled with the others of its group. */
  public void add(String group, double value) {
    double[] sum = sums.computeIfAbsent(group, unused -> new double[2]);
    sum[0] += value;
    sum[1]++;
    mean = Double.NaN;
  }

  /** Takes the values of other groups. */
  void addAll(Bootstrap other) {
    sums.putAll(other.sums);
    mean = Double.NaN;
  }

  /**
   * Returns the mean of values that lie between two bounds. Resampling knows nothing of a kind of
   * problem that the sample lacks, so the interval also allows for the share of such problems that
   * could have been missed.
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
   * Returns the mean of any values, if there are some. With few problems its interval has no ends.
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
    double t = new TDistribution(null, n - 1).inverseCumulativeProbability(TAIL);
    int cut =
        (int)
            (RESAMPLES
                * new NormalDistribution(null, 0, 1)
                    .cumulativeProbability(t * Math.sqrt(n / (n - 1.0))));
    return new Interval(
        estimate, Math.min(estimate, means[cut]), Math.max(estimate, means[RESAMPLES - 1 - cut]));
  }
}
