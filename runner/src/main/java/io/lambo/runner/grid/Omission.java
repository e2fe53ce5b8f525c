package io.lambo.runner.grid;

import io.lambo.runner.catalog.Catalog;
import io.lambo.runner.catalog.SifFolder;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.problems.forms.Derivatives;
import io.lambo.runner.problems.forms.FormChoice;
import io.lambo.solver.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Runs of a grid that cannot be made.
 *
 * @param withoutResiduals the problems that give no residuals
 * @param forms the forms that need them, and so are left out there
 * @param withoutGradient the problems that give only values
 * @param solvers the solvers that need more, and so are left out there
 */
public record Omission(
    Set<String> withoutResiduals,
    Set<String> forms,
    Set<String> withoutGradient,
    Set<String> solvers) {

  /** That of a grid whose every run can be made. */
  public static final Omission NONE = new Omission(Set.of(), Set.of(), Set.of(), Set.of());

  private static final int NAMED = 6;

  public static Omission of(
      Map<String, List<Integer>> sizes, List<String> forms, List<String> solvers, Catalog catalog) {
    SortedSet<String> general = new TreeSet<>();
    SortedSet<String> valuesOnly = new TreeSet<>();
    sizes.forEach(
        (name, each) -> {
          if (catalog.problem(name) instanceof Problem.General problem) {
            general.add(name);
            if (!name.startsWith(SifFolder.PREFIX) && givesOnlyValues(problem, each.get(0))) {
              valuesOnly.add(name);
            }
          }
        });
    SortedSet<String> needResiduals = new TreeSet<>(forms);
    needResiduals.removeIf(
        form -> general.isEmpty() || !FormChoice.parse(form, 0).form().needsResiduals());
    SortedSet<String> needGradient = new TreeSet<>(solvers);
    needGradient.removeIf(
        solver -> valuesOnly.isEmpty() || !catalog.solver(solver).needsGradient());
    return new Omission(
        needResiduals.isEmpty() ? Set.of() : general,
        needResiduals,
        needGradient.isEmpty() ? Set.of() : valuesOnly,
        needGradient);
  }

  /** Returns what is left out of a part of the grid. */
  Omission within(Predicate<String> problem, Predicate<String> form, Predicate<String> solver) {
    boolean anyForm = withoutResiduals.stream().anyMatch(problem) && forms.stream().anyMatch(form);
    boolean anySolver =
        withoutGradient.stream().anyMatch(problem) && solvers.stream().anyMatch(solver);
    return new Omission(
        only(anyForm, withoutResiduals, problem),
        only(anyForm, forms, form),
        only(anySolver, withoutGradient, problem),
        only(anySolver, solvers, solver));
  }

  private static Set<String> only(boolean any, Set<String> names, Predicate<String> test) {
    return names.stream()
        .filter(name -> any && test.test(name))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Whether this run is left out. */
  public boolean covers(String problem, String form, String solver) {
    return (withoutResiduals.contains(problem) && forms.contains(form))
        || (withoutGradient.contains(problem) && solvers.contains(solver));
  }

  /** Returns a sentence for the forms that are left out and one for the solvers, if any are. */
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (!forms.isEmpty()) {
      sentences.add(
          "Left out for want of residuals: " + some(forms) + " on " + some(withoutResiduals) + ".");
    }
    if (!solvers.isEmpty()) {
      sentences.add(
          "Left out for want of a gradient: "
              + some(solvers)
              + " on "
              + some(withoutGradient)
              + ".");
    }
    return sentences;
  }

  private static boolean givesOnlyValues(Problem.General problem, int n) {
    try {
      return Derivatives.of(Objects.requireNonNull(problem.objective(n), "it is null"))
          == Derivatives.NONE;
    } catch (RuntimeException | LinkageError e) {
      throw new BadInput(problem.name() + " failed to make its objective for n = " + n + ": " + e);
    }
  }

  private static String some(Set<String> names) {
    List<String> shown = names.stream().sorted().limit(NAMED).toList();
    return String.join(", ", shown)
        + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more" : "");
  }
}
