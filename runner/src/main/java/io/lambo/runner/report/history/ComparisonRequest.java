package io.lambo.runner.report.history;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.store.Snapshot;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks to have compared, on the command line or from Python.
 *
 * @param newer a second directory, or null to compare versions within the first
 * @param version the new version; see {@link VersionComparison#ofVersions}
 * @param settings settings that override how the runs are scored
 */
public record ComparisonRequest(
    String directory,
    @Nullable String newer,
    List<String> solvers,
    @Nullable Integer version,
    @Nullable Integer against,
    Settings settings) {
  /** Makes the comparison, and returns how each solver has changed. */
  public List<SolverChange> compare(Session session) throws IOException {
    if (newer == null && solvers.isEmpty()) {
      throw new BadInput("say what to compare: a solver with --solver, or a second directory");
    } else if (newer != null && (version != null || against != null)) {
      throw new BadInput(
          "--version and --against are for one directory; two are compared as they stand");
    }
    Snapshot first = Snapshot.open(session.folder(directory));
    Snapshot standard = newer == null ? first : Snapshot.open(session.folder(newer));
    Scoring scoring = settings.scoringOver(standard.manifest().scoring());
    return newer == null
        ? VersionComparison.ofVersions(session, first, scoring, solvers, version, against)
        : VersionComparison.ofDirectories(session, first, standard, scoring, solvers);
  }
}
