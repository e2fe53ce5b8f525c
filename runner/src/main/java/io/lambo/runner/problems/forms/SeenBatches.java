package io.lambo.runner.problems.forms;

import io.lambo.solver.Objective;
import org.jspecify.annotations.Nullable;

/**
 * Batches as a solver sees them. The form does to each what it does to a whole value or gradient.
 *
 * @param own the true mean
 * @param ofNoisyResiduals gives the values if the form disturbs each residual, and is otherwise
 *     null
 */
record SeenBatches(
    NoisyObjective whole,
    Objective.FiniteSum own,
    Objective.@Nullable FiniteSum ofNoisyResiduals,
    Disturbance disturbance)
    implements Objective.FiniteSum {

  @Override
  public int samples() {
    return own.samples();
  }

  @Override
  public double value(double[] y) {
    return whole.value(y);
  }

  @Override
  public double batchValue(double[] y, int[] rows) {
    if (whole.refuses(y)) {
      return Double.POSITIVE_INFINITY;
    }
    return ofNoisyResiduals == null
        ? disturbance.value(y, at -> own.batchValue(at, rows))
        : ofNoisyResiduals.batchValue(y, rows);
  }

  @Override
  public void batchGradient(double[] y, int[] rows, double[] out) {
    own.batchGradient(y, rows, out);
    disturbance.blur(out);
  }
}
