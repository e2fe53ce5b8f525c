package io.lambo.runner.report.history;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.PlannedRuns;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.versions.PlannedGrid;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.Version;
import io.lambo.runner.recording.versions.VersionId;
import io.lambo.runner.store.Snapshot;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One version of a solver in one directory, as a side of a comparison.
 *
 * @param label the name of this side in the printed comparison
 */
record Side(Snapshot directory, String solver, int version, String label) {
  VersionId id() {
    return new VersionId(Subject.solver(solver), version);
  }

  /** Returns the settings of this version's runs, or null if the runs were imported. */
  @Nullable Conditions settings() {
    return directory.manifest().history().version(id()).map(Version::settings).orElse(null);
  }

  /**
   * Returns a test for the runs that were left out of this version's grids because the solver
   * cannot make them.
   */
  Predicate<RunKey> cannotRun() {
    List<Grid> grids =
        directory.manifest().plans().stream()
            .filter(plan -> plan.versions().ofSolver(solver) == version)
            .map(PlannedGrid::grid)
            .toList();
    return new PlannedRuns(grids)::omits;
  }
}
