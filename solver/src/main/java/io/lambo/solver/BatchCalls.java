package io.lambo.solver;

import org.jspecify.annotations.Nullable;

/** Checks and counts the batches of one run. */
final class BatchCalls {
  private final Objective.@Nullable FiniteSum sum;
  private final Meter meter;

  BatchCalls(Objective.@Nullable FiniteSum sum, Meter meter) {
    this.sum = sum;
    this.meter = meter;
  }

  int samples() {
    return sum == null ? 0 : sum.samples();
  }

  double value(double[] x, int[] rows) {
    Objective.FiniteSum mean = checked(rows);
    meter.countBatch(Call.VALUE, rows.length, samples());
    return mean.batchValue(x, rows);
  }

  void gradient(double[] x, int[] rows, double[] out) {
    Objective.FiniteSum mean = checked(rows);
    meter.countBatch(Call.GRADIENT, rows.length, samples());
    mean.batchGradient(x, rows, out);
  }

  private Objective.FiniteSum checked(int[] rows) {
    meter.beforeCall();
    int samples = samples();
    if (sum == null || samples == 0) {
      throw new IllegalArgumentException(
          "this solver takes batches, and the problem has no samples; a solver that sets"
              + " needs_samples, or needsSamples in Java, is left out there");
    } else if (rows.length == 0) {
      throw new IllegalArgumentException("a batch needs at least one row");
    }
    for (int row : rows) {
      if (row < 0 || row >= samples) {
        throw new IllegalArgumentException(
            "a batch has the row " + row + ", and the samples are 0 to " + (samples - 1));
      }
    }
    return sum;
  }
}
