package io.lambo.runner.grid;

import io.lambo.runner.text.Words;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Runs of a grid that cannot be made, for one reason. A run is left out if its problem, form and
 * solver are each in their set. An empty set matches everything.
 */
public record Omission(Reason reason, Set<String> problems, Set<String> forms, Set<String> solvers)
    implements Serializable {
  private static final int NAMED = 6;

  /** Why runs are left out. The manifest stores these names, so they must not change. */
  public enum Reason {
    RESIDUALS("for want of residuals"),
    GRADIENT("for want of a gradient"),
    JACOBIAN("for want of a Jacobian of the residuals"),
    SAMPLES("for want of samples"),
    BOUNDS("because the solver takes no bounds"),
    BOX("because the solver needs finite bounds on every variable"),
    LINEAR("because the solver takes no constraints"),
    NONLINEAR("because the solver takes no nonlinear constraints"),
    ROTATION("because bounds cannot be rotated"),
    SEARCH_BOX("because the box that solvers search would change");

    private final String words;

    Reason(String words) {
      this.words = words;
    }
  }

  /** Whether this run is left out. */
  public boolean covers(String problem, String form, String solver) {
    return names(problems, problem) && names(forms, form) && names(solvers, solver);
  }

  /** Says what is left out, and why. */
  public String sentence() {
    String what = some(solvers.isEmpty() ? forms : solvers);
    String where =
        (problems.isEmpty() ? "" : " on " + some(problems))
            + (solvers.isEmpty() || forms.isEmpty() ? "" : " in the form " + some(forms));
    return "Left out " + reason.words + ": " + what + where + ".";
  }

  /**
   * Returns this omission restricted to a part of the grid, or an empty list if it leaves out
   * nothing there.
   */
  List<Omission> within(
      Predicate<String> problem, Predicate<String> form, Predicate<String> solver) {
    Omission part =
        new Omission(reason, only(problems, problem), only(forms, form), only(solvers, solver));
    return part.problems.isEmpty() == problems.isEmpty()
            && part.forms.isEmpty() == forms.isEmpty()
            && part.solvers.isEmpty() == solvers.isEmpty()
        ? List.of(part)
        : List.of();
  }

  Omission renamed(UnaryOperator<String> solver, UnaryOperator<String> problem) {
    return new Omission(
        reason,
        problems.stream().map(problem).collect(Collectors.toCollection(TreeSet::new)),
        forms,
        solvers.stream().map(solver).collect(Collectors.toCollection(TreeSet::new)));
  }

  static SortedSet<String> only(Collection<String> names, Predicate<String> test) {
    return names.stream().filter(test).collect(Collectors.toCollection(TreeSet::new));
  }

  private static boolean names(Set<String> names, String name) {
    return names.isEmpty() || names.contains(name);
  }

  private static String some(Set<String> names) {
    return Words.some(new TreeSet<>(names), NAMED);
  }
}
