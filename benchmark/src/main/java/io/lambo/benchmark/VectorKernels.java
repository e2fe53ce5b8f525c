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

  /** Ours, with eight partial sums. */
  @Benchmark
  public double dot() {
    return Vectors.dot(left, right);
  }

  /** The obvious loop. */
  @Benchmark
  public double plainDot() {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  /** Timed with and without HotSpot's vectoriser, to see that it is used. */
  @Benchmark
  public double[] add() {
    Vectors.add(1e-9, left, right);
    return right;
  }
}
