package io.lambo.runner.problems.logistic;

import io.lambo.runner.text.Words;
import io.lambo.solver.Objective;
import io.lambo.solver.Parameters;
import io.lambo.solver.Problem;

/**
 * Logistic regression on a user's file, from 0.
 *
 * @param lambda the weight of the regulariser, or NaN for 1 over the number of samples
 */
public record FileRegression(LibsvmFile file, double lambda) implements Problem.General {
  public FileRegression(LibsvmFile file) {
    this(file, Double.NaN);
  }

  @Override
  public String name() {
    return file.problem();
  }

  @Override
  public String description() {
    return "logistic regression on " + Words.count(file.data().rowCount(), "sample");
  }

  @Override
  public Problem configure(Parameters options) {
    return new FileRegression(file, LogisticLoss.lambda(options));
  }

  @Override
  public int validSize(int atLeast) {
    return file.data().columnCount();
  }

  @Override
  public double[] start(int n) {
    return new double[n];
  }

  @Override
  public Objective objective(int n) {
    return LogisticLoss.of(file.data(), lambda);
  }
}
