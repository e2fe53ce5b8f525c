package io.lambo.runner.recording.versions;

import io.lambo.runner.grid.Grid;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A grid that was asked for, with the versions that were current then. */
public record PlannedGrid(Grid grid, CurrentVersions versions) {
  /** Pairs a grid with the current versions of its solvers and problems. */
  public static PlannedGrid of(Grid grid, CurrentVersions current) {
    return new PlannedGrid(grid, current.within(grid));
  }

  /**
   * Returns the part of the grid that was planned for the versions in {@code current}, or nothing
   * if that part is empty.
   */
  public Optional<Grid> partAt(CurrentVersions current) {
    return grid.part(
        problem -> versions.ofProblem(problem) == current.ofProblem(problem),
        form -> true,
        solver -> versions.ofSolver(solver) == current.ofSolver(solver));
  }

  /**
   * Returns the rest of the grid once the runs whose problem, form and solver all pass the tests
   * are removed.
   */
  public List<PlannedGrid> without(
      Predicate<VersionId> problem, Predicate<String> form, Predicate<VersionId> solver) {
    return grid
        .without(
            name -> problem.test(id(Subject.problem(name))),
            form,
            name -> solver.test(id(Subject.solver(name))))
        .stream()
        .map(rest -> of(rest, versions))
        .toList();
  }

  /** Returns the versions of the grid's solvers and problems. */
  public List<VersionId> versionIds() {
    return Subject.of(grid).stream().map(this::id).toList();
  }

  private VersionId id(Subject subject) {
    return new VersionId(subject, versions.of(subject));
  }
}
