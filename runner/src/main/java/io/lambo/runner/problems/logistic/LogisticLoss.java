package io.lambo.runner.problems.logistic;

import io.lambo.solver.Objective;
import io.lambo.solver.Parameters;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The mean of log(1 + exp(−yᵢ aᵢ·x)), plus λ‖x‖² / 2.
 *
 * @param signed has the rows yᵢ aᵢ, with labels of ±1
 */
record LogisticLoss(CsrMatrix signed, double lambda)
    implements Objective.FiniteSum, Objective.WithHessian {

  /** So many rows stay in the cache between their margins and their part of the gradient. */
  private static final int ROWS_AT_ONCE = 32;

  /** Reads the weight of the regulariser, which is NaN if it is not given. */
  static double lambda(Parameters options) {
    double lambda = options.positive("lambda", Double.NaN);
    options.word("lambda", "1/samples");
    return lambda;
  }

  static LogisticLoss of(CsrMatrix signed, double lambda) {
    return new LogisticLoss(signed, Double.isNaN(lambda) ? 1.0 / signed.rowCount() : lambda);
  }

  @Override
  public int samples() {
    return signed.rowCount();
  }

  @Override
  public double value(double[] x) {
    return mean(x, IntStream.range(0, samples()));
  }

  @Override
  public double batchValue(double[] x, int[] rows) {
    return mean(x, Arrays.stream(rows));
  }

  @Override
  public void batchGradient(double[] x, int[] rows, double[] out) {
    Arrays.setAll(out, j -> lambda * x[j]);
    for (int first = 0; first < rows.length; first += ROWS_AT_ONCE) {
      int[] some = Arrays.copyOfRange(rows, first, Math.min(rows.length, first + ROWS_AT_ONCE));
      double[] margins = margins(x, some);
      for (int k = 0; k < some.length; k++) {
        signed.addRow(some[k], -chanceOfError(margins[k]) / rows.length, out);
      }
    }
  }

  /** Takes the rows side by side, so that the waits for memory at random places overlap. */
  private double[] margins(double[] x, int[] rows) {
    double[] margins = new double[rows.length];
    int[] starts = signed.rowStarts();
    boolean hasMore = true;
    for (int offset = 0; hasMore; offset++) {
      hasMore = false;
      for (int k = 0; k < rows.length; k++) {
        int entry = starts[rows[k]] + offset;
        if (entry < starts[rows[k] + 1]) {
          margins[k] += signed.values()[entry] * x[signed.columns()[entry]];
          hasMore = true;
        }
      }
    }
    return margins;
  }

  @Override
  public void hessianProduct(double[] x, double[] v, double[] out) {
    Arrays.setAll(out, j -> lambda * v[j]);
    for (int i = 0; i < samples(); i++) {
      double chance = chanceOfError(Math.abs(signed.rowTimes(i, x)));
      signed.addRow(i, chance * (1 - chance) * signed.rowTimes(i, v) / samples(), out);
    }
  }

  /** A stream compensates its sum, which keeps the digits that the tight tolerances need. */
  private double mean(double[] x, IntStream rows) {
    return rows.mapToDouble(i -> loss(signed.rowTimes(i, x))).average().orElseThrow()
        + lambda / 2 * Vectors.dot(x, x);
  }

  private static double loss(double margin) {
    return Math.max(0, -margin) + StrictMath.log1p(StrictMath.exp(-Math.abs(margin)));
  }

  private static double chanceOfError(double margin) {
    return 1 / (1 + StrictMath.exp(margin));
  }
}
