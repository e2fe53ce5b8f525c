package io.lambo.runner.problems.forms;

import io.lambo.solver.Objective;
import io.lambo.solver.arrays.CsrMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A sum over m residuals as a mean over m samples, each of which is m times one term. A batch takes
 * all the residuals, and so costs as much time as a whole call.
 */
final class ResidualBatches implements Objective.FiniteSum {
  private final Objective.Residuals fit;
  private final boolean isAbsolute;
  private final double[] start;
  private int samples = -1;

  /** Sums the absolute residuals or their squares. Their number is found at the start. */
  ResidualBatches(Objective.Residuals fit, boolean isAbsolute, double[] start) {
    this.fit = fit;
    this.isAbsolute = isAbsolute;
    this.start = start.clone();
  }

  @Override
  public int samples() {
    samples = samples < 0 ? fit.residuals(start).length : samples;
    return samples;
  }

  @Override
  public double value(double[] x) {
    return batchValue(x, IntStream.range(0, samples()).toArray());
  }

  @Override
  public double batchValue(double[] x, int[] rows) {
    double[] f = fit.residuals(x);
    double sum = 0;
    for (int i : rows) {
      sum += isAbsolute ? Math.abs(f[i]) : f[i] * f[i];
    }
    return sum * f.length / rows.length;
  }

  @Override
  public void batchGradient(double[] x, int[] rows, double[] out) {
    if (!(fit instanceof Objective.WithJacobian smooth)) {
      throw new IllegalArgumentException(
          "the gradient of a batch needs the Jacobian of the residuals, and the problem has none");
    }
    double[] f = smooth.residuals(x).clone();
    CsrMatrix jacobian = smooth.sparseJacobian(x);
    Arrays.fill(out, 0);
    for (int i : rows) {
      double slope = (isAbsolute ? Math.signum(f[i]) : 2 * f[i]) * f.length / rows.length;
      jacobian.addRow(i, slope, out);
    }
  }
}
