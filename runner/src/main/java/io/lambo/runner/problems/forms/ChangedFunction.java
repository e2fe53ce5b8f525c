package io.lambo.runner.problems.forms;

import io.lambo.runner.problems.variables.Coordinates;
import io.lambo.solver.Call;
import io.lambo.solver.VectorFunction;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.LinearRows;
import java.util.Optional;

/** A problem's constraints in the solver's variables, with the derivatives that they had. */
class ChangedFunction implements VectorFunction {

  final Coordinates coordinates;
  final LastAnswers answers;
  private final VectorFunction own;

  private ChangedFunction(VectorFunction own, Coordinates coordinates, LastAnswers answers) {
    this.own = own;
    this.coordinates = coordinates;
    this.answers = answers;
  }

  static VectorFunction of(VectorFunction own, Coordinates coordinates, LastAnswers answers) {
    if (own instanceof VectorFunction.WithHessians twice) {
      return new Twice(twice, coordinates, answers);
    } else if (own instanceof VectorFunction.WithJacobian once) {
      return new Once(once, coordinates, answers);
    }
    return new ChangedFunction(own, coordinates, answers);
  }

  @Override
  public double[] values(double[] y) {
    return answers.keep(Call.CONSTRAINTS, y, own.values(coordinates.at(y)));
  }

  @Override
  public Optional<LinearRows> linearRows() {
    return own.linearRows().map(coordinates::pullBack);
  }

  private static class Once extends ChangedFunction implements VectorFunction.WithJacobian {

    private final VectorFunction.WithJacobian once;

    Once(VectorFunction.WithJacobian own, Coordinates coordinates, LastAnswers answers) {
      super(own, coordinates, answers);
      once = own;
    }

    @Override
    public CsrMatrix jacobian(double[] y) {
      return answers.keep(
          Call.CONSTRAINT_JACOBIAN, y, coordinates.pullBack(once.jacobian(coordinates.at(y))));
    }
  }

  private static final class Twice extends Once implements VectorFunction.WithHessians {

    private final VectorFunction.WithHessians twice;

    Twice(VectorFunction.WithHessians own, Coordinates coordinates, LastAnswers answers) {
      super(own, coordinates, answers);
      twice = own;
    }

    @Override
    public void hessianProduct(double[] y, double[] weights, double[] v, double[] out) {
      coordinates.pullBack(
          product ->
              twice.hessianProduct(coordinates.at(y), weights, coordinates.along(v), product),
          out);
    }

    @Override
    public CsrMatrix sparseHessian(double[] y, double[] weights) {
      return assemblesHessian()
          ? coordinates.pullBackHessian(twice.sparseHessian(coordinates.at(y), weights))
          : VectorFunction.WithHessians.super.sparseHessian(y, weights);
    }

    @Override
    public boolean assemblesHessian() {
      return twice.assemblesHessian() && coordinates.keepsSparsity();
    }
  }
}
