package io.lambo.benchmark;

import com.sun.management.ThreadMXBean;
import io.lambo.solver.Lambo;
import io.lambo.solver.Objective;
import io.lambo.solver.Options;
import io.lambo.solver.Problem;
import io.lambo.solver.Result;
import io.lambo.solver.Solver;
import io.lambo.solver.autodiff.Autodiff;
import java.lang.management.ManagementFactory;
import java.util.List;

/** Bytes allocated in an iteration after set-up: a run of 30 iterations less a run of 10. */
final class Allocation {
  private static final int SHORT = 10;
  private static final int LONG = 30;

  private Allocation() {}

  static void run() {
    for (String name :
        List.of("s1", "s3", "s6", "s8", "s9", "s16", "s9:step=cubic", "s16:step=cubic")) {
      Solver solver = Lambo.solver(name);
      perIteration(solver, 1_000);
      Benchmarks.ratio(
          name + ", n = 100,000 / n = 1,000",
          perIteration(solver, 100_000),
          perIteration(solver, 1_000),
          "bytes");
    }
  }

  private static double perIteration(Solver solver, int n) {
    return (double) (bytes(solver, n, LONG) - bytes(solver, n, SHORT)) / (LONG - SHORT);
  }

  private static long bytes(Solver solver, int n, int iterations) {
    Problem problem = Benchmarks.catalog().problem("ROSENBR");
    Objective objective = Autodiff.sumOfSquares(n, problem::residuals);
    double[] start = problem.start(n);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    Result result =
        Lambo.minimize(objective, start, solver, Options.defaults().withMaxIterations(iterations));
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    if (result.iterations() != iterations) {
      throw new IllegalStateException(solver.name() + " ended early: " + result);
    }
    return bytes;
  }
}
