package io.lambo.runner.recording.versions;

import io.lambo.runner.grid.Grid;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A grid that was asked for, with the versions that were current then. */
public record PlannedGrid(Grid grid, CurrentVersions versions) {
  /** Notes a grid under these versions. */
  public static PlannedGrid of(Grid grid, CurrentVersions current) {
    return new PlannedGrid(grid, current.within(grid));
  }

  /** Returns the part of the grid whose versions are these, unless that is empty. */
  public Optional<Grid> partAt(CurrentVersions current) {
    return grid.part(
        problem -> versions.ofProblem(problem) == current.ofProblem(problem),
        form -> true,
        solver -> versions.ofSolver(solver) == current.ofSolver(solver));
  }

  /** Returns what is left without the runs of some problems, forms and solvers. */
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

  /** Returns the versions whose runs it asks for. */
  public List<VersionId> versionIds() {
    return Subject.of(grid).stream().map(this::id).toList();
  }

  private VersionId id(Subject subject) {
    return new VersionId(subject, versions.of(subject));
  }
}
