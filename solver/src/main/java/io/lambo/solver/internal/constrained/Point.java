package io.lambo.solver.internal.constrained;

import io.lambo.solver.ConstraintCalls;
import io.lambo.solver.Search;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.DifferenceJacobian;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A point with the objective and the constraints there, and their derivatives once needed. */
final class Point {
  /** A Jacobian is wrong if it misses the changes over all these shares of x by the next share. */
  private static final double[] AUDIT_SHARES = {1e-3, -1e-4, 1e-5, -1e-6, 1e-7, -1e-8};

  private static final double MISS = 0.1;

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

  /** Returns a constraint whose Jacobian misses its change over each of some short random moves. */
  OptionalInt rowWithWrongJacobian() {
    int[] misses = new int[c.length];
    for (double share : AUDIT_SHARES) {
      double[] move = new double[x.length];
      double[] near = new double[x.length];
      Arrays.setAll(move, j -> search.random().nextGaussian() * (x[j] == 0 ? 1 : x[j]));
      new Box(search.bounds()).move(x, share, move, near);
      Vectors.combine(1, near, -1, x, move);
      double[] expected = jacobian(true).times(move);
      double[] values = search.constraints().values(near);
      for (int i = 0; i < c.length; i++) {
        double ratio = (values[i] - c[i]) / expected[i];
        misses[i] += Double.isFinite(ratio) && ratio != 0 && Math.abs(ratio - 1) > MISS ? 1 : 0;
      }
    }
    return IntStream.range(0, c.length).filter(i -> misses[i] == AUDIT_SHARES.length).findFirst();
  }
}
