package io.lambo.solver;

import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Two sets of constraints as one, with the derivatives that both have. */
record StackedConstraints(Constraints first, Constraints second)
    implements VectorFunction.WithHessians {

  static Constraints of(Constraints first, Constraints second) {
    StackedConstraints both = new StackedConstraints(first, second);
    VectorFunction function =
        hasHessians(first) && hasHessians(second)
            ? both
            : first.function() instanceof WithJacobian && second.function() instanceof WithJacobian
                ? VectorFunction.of(both, both::jacobian)
                : x -> both.values(x);
    return new Constraints(
        function,
        Bounds.of(
            joined(first.bounds().lower(), second.bounds().lower()),
            joined(first.bounds().upper(), second.bounds().upper())),
        row ->
            row < first.size()
                ? first.linear().test(row)
                : second.linear().test(row - first.size()));
  }

  @Override
  public double[] values(double[] x) {
    return joined(first.values(x).clone(), second.values(x));
  }

  @Override
  public CsrMatrix jacobian(double[] x) {
    CsrMatrix above = ((WithJacobian) first.function()).jacobian(x);
    CsrMatrix below = ((WithJacobian) second.function()).jacobian(x);
    IntStream starts = Arrays.stream(below.rowStarts()).skip(1).map(k -> k + above.values().length);
    return new CsrMatrix(
        x.length,
        IntStream.concat(Arrays.stream(above.rowStarts()), starts).toArray(),
        IntStream.concat(Arrays.stream(above.columns()), Arrays.stream(below.columns())).toArray(),
        joined(above.values(), below.values()));
  }

  @Override
  public void hessianProduct(double[] x, double[] weights, double[] v, double[] out) {
    Arrays.fill(out, 0);
    addProduct(first, x, Arrays.copyOf(weights, first.size()), v, out);
    addProduct(second, x, Arrays.copyOfRange(weights, first.size(), weights.length), v, out);
  }

  private static void addProduct(
      Constraints part, double[] x, double[] weights, double[] v, double[] out) {
    if (part.function() instanceof WithHessians twice) {
      double[] product = new double[x.length];
      twice.hessianProduct(x, weights, v, product);
      Vectors.add(1, product, out);
    }
  }

  private static boolean hasHessians(Constraints part) {
    return part.function() instanceof WithHessians
        || (part.isLinear() && part.function() instanceof WithJacobian);
  }

  private static double[] joined(double[] a, double[] b) {
    return DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).toArray();
  }
}
