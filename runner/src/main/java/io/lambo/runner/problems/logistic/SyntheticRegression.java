package io.lambo.runner.problems.logistic;

import io.lambo.runner.problems.Noise;
import io.lambo.solver.Objective;
import io.lambo.solver.Parameters;
import io.lambo.solver.Problem;
import io.lambo.solver.arrays.CsrMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Logistic regression, from 0, on data that follow its own model. The features are normal with
 * variance 1/n, so that a row has a length near 1.
 *
 * @param lambda the weight of the regulariser, or NaN for 1 over the number of samples
 * @param seed chooses the data
 */
public record SyntheticRegression(int samples, double lambda, int seed) implements Problem.General {
  public static final SyntheticRegression USUAL = new SyntheticRegression(10_000, Double.NaN, 0);

  /** The deviation of the true weights, and so of the margins. The two classes then overlap. */
  private static final double SIGNAL = 3;

  @Override
  public String name() {
    return "LOGISTIC-SYNTHETIC";
  }

  @Override
  public String description() {
    return "logistic regression on random data";
  }

  @Override
  public Problem configure(Parameters options) {
    return new SyntheticRegression(
        options.integer("samples", samples, 1, LibsvmReader.MOST_ENTRIES),
        LogisticLoss.lambda(options),
        options.integer("seed", seed, 0, Integer.MAX_VALUE));
  }

  @Override
  public int maxSize() {
    return LibsvmReader.MOST_ENTRIES / samples;
  }

  @Override
  public double[] start(int n) {
    return new double[n];
  }

  @Override
  public Objective objective(int n) {
    String key = samples + " " + n + " " + seed;
    return LogisticLoss.of(DataSets.get(key, name(), () -> data(n)), lambda);
  }

  private CsrMatrix data(int n) {
    Noise noise = new Noise(seed, name(), n);
    double[] weights = new double[n];
    Arrays.setAll(weights, j -> SIGNAL * noise.normal());
    CsrMatrix data =
        new CsrMatrix(
            n,
            IntStream.rangeClosed(0, samples).map(i -> i * n).toArray(),
            IntStream.range(0, samples * n).map(k -> k % n).toArray(),
            new double[samples * n]);
    double[] values = data.values();
    for (int i = 0; i < samples; i++) {
      for (int k = i * n; k < (i + 1) * n; k++) {
        values[k] = noise.normal() / Math.sqrt(n);
      }
      // The label is 1 with the chance 1 / (1 + exp(−margin)).
      double sign = noise.uniform() < StrictMath.tanh(data.rowTimes(i, weights) / 2) ? 1 : -1;
      for (int k = i * n; k < (i + 1) * n; k++) {
        values[k] *= sign;
      }
    }
    return data;
  }
}
