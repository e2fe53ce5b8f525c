package io.lambo.runner.problems.forms;

import io.lambo.solver.VectorFunction;
import io.lambo.solver.arrays.CsrMatrix;

/** A problem's constraints in the solver's variables, with the derivatives that they had. */
final class ChangedFunction {

  private ChangedFunction() {}

  static VectorFunction of(VectorFunction own, Coordinates coordinates) {
    if (own instanceof VectorFunction.WithHessians twice) {
      return new Twice(twice, coordinates);
    } else if (own instanceof VectorFunction.WithJacobian once) {
      return new Once(once, coordinates);
    }
    return y -> own.values(coordinates.at(y));
  }

  private static class Once implements VectorFunction.WithJacobian {
    final Coordinates coordinates;
    private final VectorFunction.WithJacobian own;

    Once(VectorFunction.WithJacobian own, Coordinates coordinates) {
      this.own = own;
      this.coordinates = coordinates;
    }

    @Override
    public double[] values(double[] y) {
      return own.values(coordinates.at(y));
    }

    @Override
    public CsrMatrix jacobian(double[] y) {
      return coordinates.pullBack(own.jacobian(coordinates.at(y)));
    }
  }

  private static final class Twice extends Once implements VectorFunction.WithHessians {
    private final VectorFunction.WithHessians twice;

    Twice(VectorFunction.WithHessians own, Coordinates coordinates) {
      super(own, coordinates);
      twice = own;
    }

    @Override
    public void hessianProduct(double[] y, double[] weights, double[] v, double[] out) {
      coordinates.pullBack(
          product ->
              twice.hessianProduct(coordinates.at(y), weights, coordinates.along(v), product),
          out);
    }
  }
}
