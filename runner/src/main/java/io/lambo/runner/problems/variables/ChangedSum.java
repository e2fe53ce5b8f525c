package io.lambo.runner.problems.variables;

import io.lambo.solver.Objective;

/** A problem's mean over samples, in the solver's variables. */
public record ChangedSum(Objective.FiniteSum own, Coordinates coordinates)
    implements Objective.FiniteSum {
  @Override
  public int samples() {
    return own.samples();
  }

  @Override
  public double value(double[] y) {
    return own.value(coordinates.at(y));
  }

  @Override
  public double batchValue(double[] y, int[] rows) {
    return own.batchValue(coordinates.at(y), rows);
  }

  @Override
  public void batchGradient(double[] y, int[] rows, double[] out) {
    coordinates.pullBack(g -> own.batchGradient(coordinates.at(y), rows, g), out);
  }
}
