package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.Vec;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

/** Vectors that are long enough to be worked in blocks, and shared among the cores. */
class LongVectorsTest {
  private static final int N = 300_007;

  private static Objective.WithHessian valley() {
    return Autodiff.sumOfSquares(
        N,
        x ->
            Vec.interleave(
                x.slice(1, N).minus(x.slice(0, N - 1).square()).times(3), x.slice(1, N).minus(1)));
  }

  @Test
  void derivativesAreThoseOfPlainLoops() {
    double[] x = Quadratic.vector(new Random(1), N, 1);
    double[] v = Quadratic.vector(new Random(2), N, 1);
    double[] g = new double[N];
    double[] product = new double[N];
    valley().gradient(x, g);
    valley().hessianProduct(x, v, product);
    for (int i = 1; i < N; i++) {
      double gap = x[i] - x[i - 1] * x[i - 1];
      double change = v[i] - 2 * x[i - 1] * v[i - 1];
      g[i] -= 18 * gap + 2 * (x[i] - 1);
      g[i - 1] += 36 * gap * x[i - 1];
      product[i] -= 18 * change + 2 * v[i];
      product[i - 1] += 36 * (change * x[i - 1] + gap * v[i - 1]);
    }
    assertThat(Quadratic.norm(g)).isLessThan(1e-9);
    assertThat(Quadratic.norm(product)).isLessThan(1e-9);
  }

  @Test
  void aRunIsTheSameOnAnyNumberOfCores() throws Exception {
    Result one = solveOn(1);
    assertThat(one.value()).isLessThan(1e-6 * N);
    assertThat(Arrays.mismatch(solveOn(3).x(), one.x())).isNegative();
  }

  private static Result solveOn(int cores) throws Exception {
    double[] start = new Random(3).doubles(N, 0.9, 1.4).toArray();
    ForkJoinPool pool = new ForkJoinPool(cores);
    try {
      return pool.submit(
              () -> Lambo.minimize(valley(), start, Options.defaults().withMaxIterations(8)))
          .get();
    } finally {
      pool.shutdown();
    }
  }
}
