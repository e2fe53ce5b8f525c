package io.lambo.solver;

import io.lambo.solver.arrays.LinearRows;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The constraints lower ≤ c(x) ≤ upper. Equal bounds make an equality. {@code Autodiff.constraints}
 * makes them from a formula.
 *
 * @param linear which rows of c are known to be linear in x
 */
public record Constraints(VectorFunction function, Bounds bounds, IntPredicate linear) {

  /** Returns the number of constraints. */
  public int size() {
    return bounds.size();
  }

  /** Whether every row is linear. */
  public boolean isLinear() {
    return IntStream.range(0, size()).allMatch(linear);
  }

  /** Whether the linear rows can be written as a matrix. */
  public boolean knowsLinearRows() {
    return function instanceof VectorFunction.WithJacobian || function.linearRows().isPresent();
  }

  /** Returns the linear rows in order, if they are stored or follow from the Jacobian at x. */
  public Optional<LinearRows> linearRowsAt(double[] x) {
    Optional<LinearRows> stored = function.linearRows();
    int[] rows = IntStream.range(0, size()).filter(linear).toArray();
    if (stored.isPresent()
        || rows.length == 0
        || !(function instanceof VectorFunction.WithJacobian smooth)) {
      return stored;
    }
    double[] values = values(x).clone();
    return Optional.of(LinearRows.of(rows, smooth.jacobian(x), values, x));
  }

  /** Returns the largest distance by which a constraint is outside its bounds at x. */
  public double violation(double[] x) {
    return bounds.violation(values(x));
  }

  /** Returns c(x), and checks its length. */
  double[] values(double[] x) {
    double[] values = function.values(x);
    if (values.length != size()) {
      throw new IllegalStateException(
          "the problem gave " + values.length + " constraints, and has bounds for " + size());
    }
    return values;
  }
}
