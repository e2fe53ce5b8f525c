package io.lambo.runner.grid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Every combination of problem and size, form, solver and replicate.
 *
 * @param sizes the sizes of each problem, by its name in the tables
 * @param omissions the combinations that cannot be run
 */
public record Grid(
    Map<String, List<Integer>> sizes,
    List<String> forms,
    List<String> solvers,
    int replicates,
    List<Omission> omissions) {

  /** Makes a grid in which every combination can be run. */
  public Grid(
      Map<String, List<Integer>> sizes, List<String> forms, List<String> solvers, int replicates) {
    this(sizes, forms, solvers, replicates, List.of());
  }

  /**
   * Returns a copy of the grid with its solvers renamed by {@code name}, and its problems by {@code
   * problemName}.
   */
  public Grid renamed(UnaryOperator<String> name, UnaryOperator<String> problemName) {
    Map<String, List<Integer>> renamed = new LinkedHashMap<>();
    sizes.forEach((problem, each) -> renamed.put(problemName.apply(problem), each));
    return new Grid(
        renamed,
        forms,
        solvers.stream().map(name).toList(),
        replicates,
        omissions.stream().map(each -> each.renamed(name, problemName)).toList());
  }

  /**
   * Returns the part of the grid whose problems, forms and solvers pass the tests, or nothing if
   * that part is empty.
   */
  public Optional<Grid> part(
      Predicate<String> problem, Predicate<String> form, Predicate<String> solver) {
    Map<String, List<Integer>> kept = new LinkedHashMap<>(sizes);
    kept.keySet().removeIf(problem.negate());
    Grid part =
        new Grid(
            kept,
            forms.stream().filter(form).toList(),
            solvers.stream().filter(solver).toList(),
            replicates,
            omissions.stream()
                .flatMap(each -> each.within(problem, form, solver).stream())
                .toList());
    return kept.isEmpty() || part.forms.isEmpty() || part.solvers.isEmpty()
        ? Optional.empty()
        : Optional.of(part);
  }

  /**
   * Returns the rest of the grid, as up to three grids, once the {@link #part} that the tests
   * select is removed.
   */
  public List<Grid> without(
      Predicate<String> problem, Predicate<String> form, Predicate<String> solver) {
    if (part(problem, form, solver).isEmpty()) {
      return List.of(this);
    }
    Predicate<String> any = name -> true;
    return Stream.of(
            part(any, any, solver.negate()),
            part(any, form.negate(), solver),
            part(problem.negate(), form, solver))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Returns the number of problems, each size counting as one. */
  public int problemCount() {
    return sizes.values().stream().mapToInt(List::size).sum();
  }

  /** Returns the largest n that a solver is run on, or 0 if it has no run. */
  public int largest(String solver) {
    return sizes.entrySet().stream()
        .filter(each -> forms.stream().anyMatch(form -> !leavesOut(each.getKey(), form, solver)))
        .flatMap(each -> each.getValue().stream())
        .reduce(0, Math::max);
  }

  /** Returns the grid's runs, grouped by problem and size. */
  public List<RunKey> runs() {
    List<RunKey> runs = new ArrayList<>();
    sizes.forEach((problem, each) -> each.forEach(n -> addRuns(problem, n, runs)));
    return runs;
  }

  /** Says what is left out, and why. */
  public List<String> omissionSentences() {
    return omissions.stream().map(Omission::sentence).toList();
  }

  private boolean leavesOut(String problem, String form, String solver) {
    return !omissions.isEmpty()
        && omissions.stream().anyMatch(each -> each.covers(problem, form, solver));
  }

  private void addRuns(String problem, int n, List<RunKey> runs) {
    for (String solver : solvers) {
      for (String form : forms) {
        int count = leavesOut(problem, form, solver) ? 0 : replicates;
        for (int replicate = 0; replicate < count; replicate++) {
          runs.add(new RunKey(problem, n, form, solver, replicate));
        }
      }
    }
  }
}
