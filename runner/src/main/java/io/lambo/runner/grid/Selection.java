package io.lambo.runner.grid;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Selects the runs whose problem, form and solver are each in their set. An empty set matches
 * everything.
 */
public record Selection(Set<String> problems, Set<String> forms, Set<String> solvers)
    implements Serializable {
  /** Every run. */
  public static final Selection ALL = new Selection(Set.of(), Set.of(), Set.of());

  /**
   * Returns the selection that the user's words name among these runs. An empty list of words
   * selects everything.
   */
  public static Selection named(
      List<String> problems, List<String> forms, List<String> solvers, Collection<RunKey> runs) {
    return new Selection(
            names(runs, RunKey::problem), names(runs, RunKey::form), names(runs, RunKey::solver))
        .named(problems, forms, solvers);
  }

  /** Returns what the user's words name among this selection's own names. */
  public Selection named(
      List<String> someProblems, List<String> someForms, List<String> someSolvers) {
    return new Selection(
        NamePatterns.resolve("problem", someProblems, problems),
        NamePatterns.resolve("form", someForms, forms),
        NamePatterns.resolve("solver", someSolvers, solvers));
  }

  /** Whether the run is selected. */
  public boolean covers(RunKey key) {
    return has(problems, key.problem()) && has(forms, key.form()) && has(solvers, key.solver());
  }

  private static Set<String> names(Collection<RunKey> runs, Function<RunKey, String> name) {
    return runs.stream().map(name).collect(Collectors.toSet());
  }

  /** Whether a name is in a set, where an empty set matches every name. */
  public static boolean has(Set<String> names, String name) {
    return names.isEmpty() || names.contains(name);
  }
}
