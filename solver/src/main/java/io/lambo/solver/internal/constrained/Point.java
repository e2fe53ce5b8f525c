package io.lambo.solver.internal.constrained;

import io.lambo.solver.ConstraintCalls;
import io.lambo.solver.Search;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.DifferenceJacobian;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A point with the objective and the constraints there, and their derivatives once needed. */
final class Point {

  final double[] x;
  final double f;
  final double[] c;
  private final Search search;
  private double @Nullable [] gradient;
  private @Nullable CsrMatrix jacobian;

  Point(Search search, double[] x) {
    this.search = search;
    this.x = x.clone();
    f = search.value(x);
    c = search.constraints().values(x);
  }

  boolean isFinite() {
    return Double.isFinite(f) && Vectors.isFinite(c);
  }

  /** Returns the gradient, by differences if {@code exact} is false. */
  double[] gradient(boolean exact) {
    if (gradient == null) {
      gradient = new double[x.length];
      if (exact) {
        search.gradient(x, gradient);
      } else {
        gradient = differences(at -> new double[] {search.value(at)}, new double[] {f})[0];
      }
    }
    return gradient;
  }

  /** Returns the Jacobian, by differences if {@code exact} is false or there is none. */
  CsrMatrix jacobian(boolean exact) {
    if (jacobian == null) {
      ConstraintCalls calls = search.constraints();
      jacobian =
          exact && calls.hasJacobian()
              ? calls.jacobian(x)
              : CsrMatrix.ofRows(x.length, differences(calls::values, c));
    }
    return jacobian;
  }

  private double[][] differences(UnaryOperator<double[]> function, double[] values) {
    double[][] rows = new double[values.length][x.length];
    new DifferenceJacobian(
            function, new Box(search.bounds()), x.length, DifferenceJacobian.USUAL_STEP)
        .write(x, values, j -> Math.max(1, Math.abs(x[j])), rows);
    return rows;
  }

  double[] violations() {
    Box sides = new Box(search.constraints().bounds());
    return IntStream.range(0, c.length)
        .mapToDouble(i -> Math.abs(c[i] - sides.clip(i, c[i])))
        .toArray();
  }
}
