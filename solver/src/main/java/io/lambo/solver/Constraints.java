package io.lambo.solver;

import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.LinearRows;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The constraints lower ≤ c(x) ≤ upper. Equal bounds make an equality. {@code Autodiff.constraints}
 * makes them from a formula.
 *
 * @param linear which rows of c are known to be linear in x
 */
public record Constraints(VectorFunction function, Bounds bounds, IntPredicate linear) {

  /** Returns the constraints lower ≤ Ax ≤ upper, for a matrix that is given by its rows. */
  public static Constraints linear(double[][] rows, double[] lower, double[] upper) {
    if (rows.length == 0 || Arrays.stream(rows).anyMatch(row -> row.length != rows[0].length)) {
      throw new IllegalArgumentException("a matrix needs rows, all of one length");
    }
    return linear(CsrMatrix.ofRows(rows[0].length, rows), lower, upper);
  }

  /** Returns the constraints lower ≤ Ax ≤ upper, for a sparse matrix. */
  public static Constraints linear(CsrMatrix matrix, double[] lower, double[] upper) {
    VectorFunction product =
        x -> {
          if (x.length != matrix.columnCount()) {
            throw new IllegalArgumentException(
                "the constraints have " + matrix.columnCount() + " columns, and n is " + x.length);
          }
          return matrix.times(x);
        };
    return new Constraints(
        VectorFunction.of(product, x -> matrix), Bounds.of(lower, upper), row -> true);
  }

  /** Returns the constraints lower ≤ c(x) ≤ upper, with the derivatives that c has. */
  public static Constraints of(VectorFunction function, double[] lower, double[] upper) {
    return new Constraints(function, Bounds.of(lower, upper), row -> false);
  }

  /**
   * Returns such constraints from two functions: one returns c, and the other writes its Jacobian
   * at x, its first argument, into the rows of its second.
   */
  public static Constraints of(
      VectorFunction function,
      BiConsumer<double[], double[][]> jacobian,
      double[] lower,
      double[] upper) {
    int m = lower.length;
    Function<double[], CsrMatrix> dense =
        x -> {
          double[][] rows = new double[m][x.length];
          jacobian.accept(x, rows);
          return CsrMatrix.ofRows(x.length, rows);
        };
    return of(VectorFunction.of(function, dense), lower, upper);
  }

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
    double[] values = Objects.requireNonNull(function.values(x), "the constraints returned null");
    if (values.length != size()) {
      throw new IllegalStateException(
          "the problem gave " + values.length + " constraints, and has bounds for " + size());
    }
    return values;
  }
}
