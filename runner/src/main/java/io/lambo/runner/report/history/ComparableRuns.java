package io.lambo.runner.report.history;

import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Inputs;
import io.lambo.runner.recording.versions.Observations;
import io.lambo.runner.recording.versions.RunId;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.Version;
import io.lambo.runner.recording.versions.VersionId;
import io.lambo.runner.store.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/**
 * The runs of a directory that can be compared, because their problems have not changed. A
 * problem's current definition comes from a reference directory, which may be the same one.
 */
final class ComparableRuns {
  private final Map<VersionId, Map<VersionId, List<RunRow>>> bySolverAndProblem = new HashMap<>();
  private final Snapshot directory;
  private final History own;
  private final History standard;
  private final Observations starts;

  /**
   * Reads a directory's runs of all versions.
   *
   * @param standard the history of the reference directory
   * @param starts the start values that runs must agree with; {@link #forEach} adds the start
   *     values of the runs that it passes on
   */
  ComparableRuns(Snapshot directory, History standard, Observations starts) throws IOException {
    this.directory = directory;
    this.standard = standard;
    this.starts = starts;
    own = directory.manifest().history();
    directory.forEachKeptRun(
        (id, run) ->
            bySolverAndProblem
                .computeIfAbsent(id.solver(), unused -> new HashMap<>())
                .computeIfAbsent(id.problem(), unused -> new ArrayList<>())
                .add(run));
  }

  /** Returns each version of a solver that has any run. */
  Set<VersionId> solvers() {
    return bySolverAndProblem.keySet();
  }

  /**
   * Passes the comparable runs of a solver's version to {@code sink}. If several equivalent
   * versions of a problem have runs, only one version is used: the current one, or else the latest.
   */
  void forEach(VersionId solver, BiConsumer<RunId, RunRow> sink) {
    Map<VersionId, List<RunRow>> byProblem = bySolverAndProblem.getOrDefault(solver, Map.of());
    List<VersionId> problems = new ArrayList<>(byProblem.keySet());
    problems.sort(
        Comparator.comparing((VersionId id) -> id.number() == directory.current().of(id.subject()))
            .thenComparingInt(VersionId::number)
            .reversed());
    Set<Subject> taken = new HashSet<>();
    for (VersionId problem : problems) {
      List<RunRow> runs = byProblem.getOrDefault(problem, List.of());
      if (isSameProblem(problem, runs) && taken.add(problem.subject())) {
        for (RunRow run : runs) {
          starts.addStart(run);
          sink.accept(new RunId(run.key(), solver.number(), problem.number()), run);
        }
      }
    }
  }

  /**
   * Returns the problems that have changed since all the runs that a solver's version has on them.
   */
  Set<String> changedProblems(VersionId solver) {
    Set<String> names = new TreeSet<>();
    bySolverAndProblem
        .getOrDefault(solver, Map.of())
        .keySet()
        .forEach(problem -> names.add(problem.subject().name()));
    forEach(solver, (id, run) -> names.remove(run.key().problem()));
    return names;
  }

  private boolean isSameProblem(VersionId problem, List<RunRow> runs) {
    Map<String, String> inputs = own.version(problem).map(Version::inputs).orElse(Map.of());
    Map<String, String> latest =
        standard.versions(problem.subject()).stream()
            .findFirst()
            .map(Version::inputs)
            .orElse(Map.of());
    return Inputs.differingAsProblems(inputs, latest).isEmpty()
        && runs.stream().noneMatch(starts::contradictsStart);
  }
}
