package io.lambo.benchmark;

import io.lambo.solver.internal.algebra.Vectors;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** JMH: the two kernels that the solvers spend their time in, on vectors that fit the cache. */
@State(Scope.Thread)
public class VectorKernels {
  private final double[] left = new Random(1).doubles(1000).toArray();
  private final double[] right = new Random(2).doubles(1000).toArray();

  /** Times lambo's dot product, which keeps eight partial sums. */
  @Benchmark
  public double dot() {
    return Vectors.dot(left, right);
  }

  /** Times a dot product with a single running sum. */
  @Benchmark
  public double plainDot() {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  /**
   * Times y += c·x. It is run with and without HotSpot's vectoriser, to show that the loop is
   * vectorised.
   */
  @Benchmark
  public double[] add() {
    Vectors.add(1e-9, left, right);
    return right;
  }
}
