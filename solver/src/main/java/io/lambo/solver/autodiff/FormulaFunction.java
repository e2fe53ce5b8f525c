package io.lambo.solver.autodiff;

import io.lambo.solver.VectorFunction;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.function.UnaryOperator;

/** The entries of a formula, with exact derivatives. Threads may share it. */
final class FormulaFunction implements VectorFunction.WithHessians {
  final Tape tape;

  FormulaFunction(int n, UnaryOperator<Vec> formula) {
    tape = Tape.of(n, formula);
  }

  @Override
  public synchronized double[] values(double[] x) {
    tape.moveTo(x);
    return tape.output().value.clone();
  }

  @Override
  public synchronized CsrMatrix jacobian(double[] x) {
    tape.moveTo(x);
    return ChainRule.jacobian(tape);
  }

  @Override
  public synchronized void hessianProduct(double[] x, double[] weights, double[] v, double[] out) {
    tape.moveTo(x);
    Vectors.copy(weights, tape.output().adjoint);
    tape.pullAdjoint();
    tape.pushTangent(v);
    Vectors.clear(tape.output().adjointTangent);
    tape.pullAdjointTangent();
    Vectors.copy(tape.input().adjointTangent, out);
  }
}
