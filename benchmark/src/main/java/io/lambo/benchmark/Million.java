package io.lambo.benchmark;

import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.solver.Lambo;
import io.lambo.solver.Objective;
import io.lambo.solver.Options;
import io.lambo.solver.Problem;
import io.lambo.solver.Result;
import io.lambo.solver.autodiff.Autodiff;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * Times {@code adaptive} on a million variables against liblbfgs and Breeze, and against itself
 * with a tenth of the variables and with bounds.
 */
final class Million {
  private static final int N = 1_000_000;
  private static final int REPEATS = 5;
  private static final List<String> PROBLEMS = List.of("BROYDN3D", "POWELLSG", "EXTROSNB");

  private static final Options OPTIONS = Options.defaults().withGradientTolerance(1e-6);

  private Million() {}

  static void run() throws IOException, InterruptedException {
    Liblbfgs.compile();
    double againstC = 1;
    double againstBreeze = 1;
    for (String problem : PROBLEMS) {
      Result ours = medianRun(problem, N, "adaptive");
      Liblbfgs c = medianPeer(problem);
      Result breeze = medianRun(problem, N, "lbfgs");
      Result tenth = medianRun(problem, N / 10, "adaptive");
      Benchmarks.ratio(problem + ", adaptive / liblbfgs", ours.seconds(), c.seconds(), "s");
      Benchmarks.ratio(problem + ", adaptive / lbfgs", ours.seconds(), breeze.seconds(), "s");
      System.out.printf("      adaptive: %s%n      lbfgs:    %s%n      %s%n", ours, breeze, c);
      Benchmarks.ratio(
          problem + ", an iteration at n = 1,000,000 / 100,000",
          perIteration(ours),
          perIteration(tenth),
          "ms");
      for (boolean active : List.of(false, true)) {
        Result bounded = medianRun(problem, N, "adaptive", withBounds(problem, active));
        String name = problem + (active ? ", active bounds" : ", wide bounds");
        Benchmarks.ratio(
            name + ": an iteration / one without", perIteration(bounded), perIteration(ours), "ms");
        Benchmarks.ratio(name + ": a call / one without", perCall(bounded), perCall(ours), "ms");
      }
      againstC *= ours.seconds() / c.seconds();
      againstBreeze *= ours.seconds() / breeze.seconds();
    }
    System.out.printf(
        Locale.ROOT,
        "  geometric means: %.2f of liblbfgs, %.2f of lbfgs%n",
        Math.pow(againstC, 1.0 / PROBLEMS.size()),
        Math.pow(againstBreeze, 1.0 / PROBLEMS.size()));
  }

  private static double perIteration(Result result) {
    return 1e3 * result.seconds() / result.iterations();
  }

  private static Liblbfgs medianPeer(String name) throws IOException, InterruptedException {
    List<Liblbfgs> runs = new ArrayList<>();
    for (int k = 0; k < REPEATS; k++) {
      runs.add(Liblbfgs.run(name, N));
    }
    Problem problem = Benchmarks.catalog().problem(name);
    double first = Autodiff.sumOfSquares(N, problem::residuals).value(problem.start(N));
    if (!(Math.abs(runs.get(0).first() / first - 1) < 1e-9)) {
      throw new IllegalStateException("peer.c has another problem under the name " + name);
    }
    runs.sort(Comparator.comparingDouble(Liblbfgs::seconds));
    return runs.get(REPEATS / 2);
  }

  /**
   * Returns options that bound every variable on both sides, one in ten tightly if {@code active}
   * is set. Active bounds change the problem, so only the first 20 iterations are timed.
   */
  private static Options withBounds(String name, boolean active) {
    double[] start = Benchmarks.catalog().problem(name).start(N);
    double[] lower = new double[N];
    double[] upper = new double[N];
    Arrays.setAll(lower, i -> start[i] - (active && i % 10 == 0 ? 0.1 : 50));
    Arrays.setAll(upper, i -> 2 * start[i] - lower[i]);
    return OPTIONS.withBounds(lower, upper).withMaxIterations(20);
  }

  private static double perCall(Result result) {
    return 1e3 * result.seconds() / result.counts().calls();
  }

  private static Result medianRun(String name, int n, String solver) {
    return medianRun(name, n, solver, OPTIONS);
  }

  /**
   * Returns the run with the median time, which includes the solver's own set-up. A first run warms
   * the JVM and is not counted.
   */
  private static Result medianRun(String name, int n, String solver, Options options) {
    Catalog catalog = Benchmarks.catalog();
    Problem problem = catalog.problem(name);
    Objective objective = Autodiff.sumOfSquares(n, problem::residuals);
    List<Result> results = new ArrayList<>();
    for (int k = 0; k <= REPEATS; k++) {
      System.gc();
      results.add(Lambo.minimize(objective, problem.start(n), catalog.solver(solver), options));
    }
    return results.stream()
        .skip(1)
        .sorted(Comparator.comparingDouble(Result::seconds))
        .toList()
        .get(REPEATS / 2);
  }
}
