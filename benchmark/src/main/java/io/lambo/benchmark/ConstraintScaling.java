package io.lambo.benchmark;

import com.sun.management.ThreadMXBean;
import io.lambo.runner.problems.sif.SifFile;
import io.lambo.runner.problems.sif.SifProblem;
import io.lambo.solver.Bounds;
import io.lambo.solver.Constraints;
import io.lambo.solver.Parameters;
import io.lambo.solver.VectorFunction;
import io.lambo.solver.arrays.Vectors;
import io.lambo.solver.autodiff.Autodiff;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;

/**
 * Constraints and their derivatives, with 2 entries in a row, at two sizes, from SIF and from a
 * formula.
 */
final class ConstraintScaling {
  private static final int[] SIZES = {50_000, 5_000};
  private static final int ROUNDS = 41;
  private static final int CALLS = 20;
  private static final double MEGABYTE = 1e6;

  private ConstraintScaling() {}

  static void run() throws IOException {
    byte[] text;
    try (InputStream in =
        Objects.requireNonNull(ConstraintScaling.class.getResourceAsStream("LINKS.SIF"))) {
      text = in.readAllBytes();
    }
    IntFunction<Constraints> read =
        n ->
            new SifProblem("LINKS", new SifFile("LINKS.SIF", () -> text))
                .configure(new Parameters("links:n=" + n))
                .constraints(n)
                .orElseThrow();
    IntFunction<Constraints> formula =
        n ->
            Autodiff.constraints(
                n,
                x -> x.slice(0, n - 1).times(x.slice(1, n).plus(1)),
                Bounds.of(n - 1, 0, Double.POSITIVE_INFINITY));
    double[] x = new Random(1).doubles(SIZES[1]).toArray();
    double ours = call(read.apply(x.length), x);
    if (!(Math.abs(ours - call(formula.apply(x.length), x)) < 1e-9 * ours)) {
      throw new IllegalStateException("the file and the formula differ");
    }
    measure("SIF, values and Jacobian", read, ConstraintScaling::call);
    measure("formula, values and Jacobian", formula, ConstraintScaling::call);
    measure(
        "SIF, Hessian",
        read,
        (constraints, at) ->
            Vectors.sumNorm(
                ((VectorFunction.WithHessians) constraints.function())
                    .sparseHessian(at, Arrays.copyOf(at, constraints.size()))
                    .values()));
  }

  private static void measure(
      String source,
      IntFunction<Constraints> maker,
      ToDoubleBiFunction<Constraints, double[]> call) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] millis = new double[SIZES.length];
    double[] toFirst = new double[SIZES.length];
    for (int s = 0; s < SIZES.length; s++) {
      Random random = new Random(s);
      // The two points alternate, so that no call is answered from a cache.
      double[][] points = {random.doubles(SIZES[s]).toArray(), random.doubles(SIZES[s]).toArray()};
      long before = threads.getCurrentThreadAllocatedBytes();
      Constraints constraints = maker.apply(SIZES[s]);
      double sum = call.applyAsDouble(constraints, points[1]);
      toFirst[s] = (threads.getCurrentThreadAllocatedBytes() - before) / MEGABYTE;
      double[] rounds = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        long began = System.nanoTime();
        for (int k = 0; k < CALLS; k++) {
          sum += call.applyAsDouble(constraints, points[k % 2]);
        }
        rounds[round] = (System.nanoTime() - began) / 1e6 / CALLS;
      }
      millis[s] = Double.isFinite(sum) ? Benchmarks.median(rounds) : Double.NaN;
    }
    Benchmarks.ratio(source + ", n = 50,000 / 5,000", millis[0], millis[1], "ms");
    Benchmarks.ratio(
        source + ", all memory allocated up to the first", toFirst[0], toFirst[1], "MB");
  }

  private static double call(Constraints constraints, double[] x) {
    VectorFunction.WithJacobian function = (VectorFunction.WithJacobian) constraints.function();
    return Vectors.sumNorm(function.values(x)) + Vectors.sumNorm(function.jacobian(x).values());
  }
}
