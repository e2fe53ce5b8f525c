package io.lambo.runner.problems.forms;

import io.lambo.runner.problems.variables.Coordinates;
import io.lambo.solver.Objective;
import io.lambo.solver.arrays.CsrMatrix;

/** A problem's noise-free objective in the solver's variables. */
record TrueObjective(Objective own, Coordinates coordinates) implements Derivatives.Whole {

  @Override
  public double value(double[] y) {
    return own.value(coordinates.at(y));
  }

  @Override
  public void gradient(double[] y, double[] out) {
    coordinates.pullBack(g -> ((Objective.WithGradient) own).gradient(coordinates.at(y), g), out);
  }

  @Override
  public void hessianProduct(double[] y, double[] v, double[] out) {
    Objective.WithHessian twice = (Objective.WithHessian) own;
    coordinates.pullBack(
        product -> twice.hessianProduct(coordinates.at(y), coordinates.along(v), product), out);
  }

  @Override
  public CsrMatrix sparseHessian(double[] y) {
    return assemblesHessian()
        ? coordinates.pullBackHessian(
            ((Objective.WithHessian) own).sparseHessian(coordinates.at(y)))
        : Derivatives.Whole.super.sparseHessian(y);
  }

  @Override
  public boolean assemblesHessian() {
    return own instanceof Objective.WithHessian twice
        && twice.assemblesHessian()
        && coordinates.keepsSparsity();
  }
}
