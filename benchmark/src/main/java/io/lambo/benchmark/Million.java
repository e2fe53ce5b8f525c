package io.lambo.benchmark;

import io.lambo.runner.experiment.Catalog;
import io.lambo.solver.Lambo;
import io.lambo.solver.Objective;
import io.lambo.solver.Options;
import io.lambo.solver.Problem;
import io.lambo.solver.Result;
import io.lambo.solver.autodiff.Autodiff;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** A million variables: {@code adaptive} beside Breeze's L-BFGS, and beside itself at a tenth. */
final class Million {
  private static final int N = 1_000_000;
  private static final int REPEATS = 5;
  private static final List<String> PROBLEMS = List.of("BROYDN3D", "POWELLSG", "EXTROSNB");

  private Million() {}

  static void run() {
    double logs = 0;
    for (String problem : PROBLEMS) {
      Result ours = medianRun(problem, N, "adaptive");
      Result theirs = medianRun(problem, N, "lbfgs");
      Result tenth = medianRun(problem, N / 10, "adaptive");
      Benchmarks.ratio(problem + ", adaptive / lbfgs", ours.seconds(), theirs.seconds(), "s");
      System.out.printf("      adaptive: %s%n      lbfgs:    %s%n", ours, theirs);
      Benchmarks.ratio(
          problem + ", an iteration at n = 1,000,000 / 100,000",
          perIteration(ours),
          perIteration(tenth),
          "ms");
      logs += Math.log(ours.seconds() / theirs.seconds());
    }
    System.out.printf(
        Locale.ROOT,
        "  geometric mean of adaptive / lbfgs: %.2f%n",
        Math.exp(logs / PROBLEMS.size()));
  }

  private static double perIteration(Result result) {
    return 1e3 * result.seconds() / result.iterations();
  }

  /** The time includes the solver's own set-up. One run before those that count warms the JVM. */
  private static Result medianRun(String name, int n, String solver) {
    Catalog catalog = Benchmarks.catalog();
    Problem problem = catalog.problem(name);
    Objective objective = Autodiff.sumOfSquares(n, problem::residuals);
    List<Result> results = new ArrayList<>();
    for (int k = 0; k <= REPEATS; k++) {
      System.gc();
      results.add(
          Lambo.minimize(objective, problem.start(n), catalog.solver(solver), Options.defaults()));
    }
    return results.stream()
        .skip(1)
        .sorted(Comparator.comparingDouble(Result::seconds))
        .toList()
        .get(REPEATS / 2);
  }
}
