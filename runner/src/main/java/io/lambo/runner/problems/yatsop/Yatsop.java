package io.lambo.runner.problems.yatsop;

import io.lambo.solver.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The built-in problems, in YATSOp's order. */
public final class Yatsop {
  private static final List<Problem> ALL =
      Stream.of(
              ChainedProblems.ALL, CoupledProblems.ALL, DiscretisedProblems.ALL, MatrixProblems.ALL)
          .<Problem>flatMap(List::stream)
          .sorted(Comparator.comparing(Problem::name))
          .toList();

  private Yatsop() {}

  /** Returns all 40 problems. */
  public static List<Problem> all() {
    return ALL;
  }

  /**
   * Returns the 38 problems that stand in for the MD-LAMBO paper's set. The paper does not say
   * which two of the 40 it leaves out.
   */
  public static List<Problem> paper() {
    return ALL.subList(0, 38);
  }

  public static Problem named(String name) {
    return ALL.stream().filter(problem -> problem.name().equals(name)).findFirst().orElseThrow();
  }
}
