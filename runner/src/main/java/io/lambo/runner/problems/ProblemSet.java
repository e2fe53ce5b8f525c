package io.lambo.runner.problems;

import io.lambo.solver.Problem;
import io.lambo.solver.autodiff.Vec;
import java.util.List;

/**
 * Built-in problems that users can name together.
 *
 * @param name its name in the setting {@code problems}, in lower case
 * @param problems each with a name in upper case
 */
public record ProblemSet(String name, List<Problem> problems) {

  /** A problem that shares its function with others of its set, as at another size or start. */
  public interface Variant {

    /**
     * Returns the name shared by all variants of the function, under which tuning counts them as
     * one problem.
     */
    String family();
  }

  /** A problem that has other residuals in the form nondiff. */
  public interface WithNondiff {

    Vec nondiffResiduals(Vec x);
  }

  public List<String> names() {
    return problems.stream().map(Problem::name).toList();
  }
}
