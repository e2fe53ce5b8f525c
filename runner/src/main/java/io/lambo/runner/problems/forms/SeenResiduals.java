package io.lambo.runner.problems.forms;

import io.lambo.runner.problems.variables.Coordinates;
import io.lambo.solver.Call;
import io.lambo.solver.Objective;
import io.lambo.solver.arrays.CsrMatrix;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Residuals and their Jacobian as a solver sees them.
 *
 * @param noisy gives the residuals with the form's noise
 * @param blur puts the form's noise on a derivative
 */
record SeenResiduals(
    UnaryOperator<double[]> noisy,
    Objective.WithJacobian own,
    Coordinates coordinates,
    LastAnswers answers,
    Consumer<double[]> blur)
    implements Objective.WithJacobian, Objective.WithGaussNewton {

  @Override
  public double[] residuals(double[] y) {
    return noisy.apply(y);
  }

  @Override
  public CsrMatrix sparseJacobian(double[] y) {
    CsrMatrix exact = coordinates.pullBack(own.sparseJacobian(coordinates.at(y)));
    double[] values = answers.keep(Call.JACOBIAN, y, exact).values().clone();
    blur.accept(values);
    return exact.withValues(values);
  }

  @Override
  public void jacobian(double[] y, double[][] out) {
    CsrMatrix jacobian = sparseJacobian(y);
    for (int i = 0; i < out.length; i++) {
      jacobian.addRow(i, out[i]);
    }
  }

  @Override
  public void gaussNewtonProduct(double[] y, double[] v, double[] out) {
    coordinates.pullBack(
        product -> ownProduct(coordinates.at(y), coordinates.along(v), product), out);
    blur.accept(out);
  }

  private void ownProduct(double[] x, double[] v, double[] out) {
    if (own instanceof Objective.WithGaussNewton direct) {
      direct.gaussNewtonProduct(x, v, out);
    } else {
      CsrMatrix jacobian = own.sparseJacobian(x);
      double[] half = jacobian.transposeTimes(jacobian.times(v));
      Arrays.setAll(out, j -> 2 * half[j]);
    }
  }
}
