package io.lambo.runner.grid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Every combination of problem and size, form, solver and replicate.
 *
 * @param sizes the sizes of each problem, by its name in the tables
 * @param omission the combinations that cannot be run
 */
public record Grid(
    Map<String, List<Integer>> sizes,
    List<String> forms,
    List<String> solvers,
    int replicates,
    Omission omission) {

  /** Makes one whose every combination can be run. */
  public Grid(
      Map<String, List<Integer>> sizes, List<String> forms, List<String> solvers, int replicates) {
    this(sizes, forms, solvers, replicates, Omission.NONE);
  }

  /** Returns it with other names for its solvers. */
  public Grid renamed(UnaryOperator<String> name) {
    Omission same =
        new Omission(
            omission.withoutResiduals(),
            omission.forms(),
            omission.withoutGradient(),
            omission.solvers().stream().map(name).collect(Collectors.toSet()));
    return new Grid(sizes, forms, solvers.stream().map(name).toList(), replicates, same);
  }

  /** Returns the part with only some of its problems, forms and solvers, unless that is empty. */
  Optional<Grid> part(Predicate<String> problem, Predicate<String> form, Predicate<String> solver) {
    Map<String, List<Integer>> kept = new LinkedHashMap<>(sizes);
    kept.keySet().removeIf(problem.negate());
    Grid part =
        new Grid(
            kept,
            forms.stream().filter(form).toList(),
            solvers.stream().filter(solver).toList(),
            replicates,
            omission.within(problem, form, solver));
    return kept.isEmpty() || part.forms.isEmpty() || part.solvers.isEmpty()
        ? Optional.empty()
        : Optional.of(part);
  }

  /** Returns the number of problems, each size counting as one. */
  public int problemCount() {
    return sizes.values().stream().mapToInt(List::size).sum();
  }

  /** Returns the largest n that a solver is run on, or 0 if it has no run. */
  public int largest(String solver) {
    return sizes.entrySet().stream()
        .filter(
            each -> forms.stream().anyMatch(form -> !omission.covers(each.getKey(), form, solver)))
        .flatMap(each -> each.getValue().stream())
        .reduce(0, Math::max);
  }

  /** Returns the runs, those of one problem and size together. */
  public List<RunKey> runs() {
    List<RunKey> runs = new ArrayList<>();
    sizes.forEach((problem, each) -> each.forEach(n -> addRuns(problem, n, runs)));
    return runs;
  }

  private void addRuns(String problem, int n, List<RunKey> runs) {
    for (String solver : solvers) {
      for (String form : forms) {
        int count = omission.covers(problem, form, solver) ? 0 : replicates;
        for (int replicate = 0; replicate < count; replicate++) {
          runs.add(new RunKey(problem, n, form, solver, replicate));
        }
      }
    }
  }
}
