package io.lambo.runner.workflow.planning;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.SettingDifference;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.Version;
import io.lambo.runner.recording.versions.VersionId;
import io.lambo.runner.store.Snapshot;
import io.lambo.solver.Status;
import java.io.IOException;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A directory's stored versions, with the facts about their runs that decide whether new runs may
 * join a version.
 */
final class KeptVersions {
  private final History history;
  private final Set<VersionId> withRuns = new HashSet<>();

  /**
   * For each version of a solver, a run that timed out, or else the longest run. It shows whether a
   * changed timeout would affect the version.
   */
  private final Map<VersionId, RunRow> slowest = new HashMap<>();

  /** For each version of a problem, one of lambo's own runs on each instance. */
  private final Map<VersionId, Map<RunKey, RunRow>> starts = new HashMap<>();

  private final @Nullable Conditions conditions;
  private final boolean conditionsChange;

  /**
   * Reads a directory's versions and runs.
   *
   * @param conditions the settings of the new runs, or null to compare no settings
   */
  KeptVersions(Snapshot snapshot, @Nullable Conditions conditions) throws IOException {
    this.conditions = conditions;
    conditionsChange =
        conditions != null
            && !SettingDifference.between(snapshot.manifest().conditions(), conditions, List.of())
                .isEmpty();
    history = snapshot.manifest().history();
    Map<VersionId, Boolean> comparable = new HashMap<>();
    snapshot.forEachKeptRun(
        (id, run) -> {
          VersionId solver = id.solver();
          Collections.addAll(withRuns, solver, id.problem());
          if (!run.isImported() && !run.isError()) {
            slowest.merge(solver, run, KeptVersions::slower);
          }
          if (!run.isImported()
              && run.hasStart()
              && comparable.computeIfAbsent(
                  solver, each -> differences(each, List.of()).isEmpty())) {
            starts
                .computeIfAbsent(id.problem(), unused -> new HashMap<>())
                .putIfAbsent(run.key().instance(), run);
          }
        });
    withRuns.stream()
        .map(VersionId::subject)
        .filter(Subject::isSolver)
        .forEach(history::addIfUnrecorded);
  }

  /** Returns a copy of the versions, which the caller may change. */
  History history() {
    return new History(history.lineages());
  }

  boolean hasRuns(VersionId version) {
    return withRuns.contains(version);
  }

  /**
   * Returns the settings in which a solver's version differs from the conditions of the new runs.
   */
  List<SettingDifference> differences(VersionId solver) {
    return differences(solver, Stream.ofNullable(slowest.get(solver)).toList());
  }

  /**
   * Returns a stored run for each instance of a problem's version, whose start value new runs must
   * reproduce. Only runs under the same conditions as the new runs are used.
   */
  Collection<RunRow> starts(VersionId problem) {
    return starts.getOrDefault(problem, Map.of()).values();
  }

  /**
   * Updates {@code target} so that the solver's latest version under the new conditions is current.
   * If there is no such version, the solver is left without a current one.
   */
  void followConditions(Subject solver, History target) {
    history.versions(solver).stream()
        .filter(version -> version.settings() != null)
        .filter(version -> differences(new VersionId(solver, version.number())).isEmpty())
        .findFirst()
        .ifPresentOrElse(
            version -> target.makeCurrent(solver, version), () -> target.setAside(solver));
  }

  /**
   * Whether a solver's version must be chosen again to fit the new conditions. That is so if its
   * current version was made under other conditions, or if it has no current version and the
   * directory's conditions change.
   */
  boolean followsConditions(Subject solver) {
    return solver.isSolver()
        && history
            .current(solver)
            .map(version -> !differences(new VersionId(solver, version.number())).isEmpty())
            .orElse(conditionsChange);
  }

  private List<SettingDifference> differences(VersionId solver, List<RunRow> runs) {
    Conditions own = history.version(solver).map(Version::settings).orElse(null);
    return own == null || conditions == null
        ? List.of()
        : SettingDifference.between(own, conditions, runs);
  }

  private static RunRow slower(RunRow a, RunRow b) {
    return duration(b) > duration(a) ? b : a;
  }

  private static double duration(RunRow run) {
    return run.status().equals(Status.TIMEOUT.label())
        ? Double.POSITIVE_INFINITY
        : Objects.requireNonNullElse(run.seconds(), 0.0);
  }
}
