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
 * The runs of a directory that were made on the problems as another directory, or the same one, now
 * has them.
 */
final class ComparableRuns {
  private final Map<VersionId, Map<VersionId, List<RunRow>>> bySolverAndProblem = new HashMap<>();
  private final Snapshot directory;
  private final History own;
  private final History standard;
  private final Observations starts;

  /**
   * Reads a directory.
   *
   * @param standard the versions of the directory whose problems hold
   * @param starts the values at which runs must begin; those that are passed on add to them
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
   * Passes on the runs of a solver's version. If it has some on several versions of a problem that
   * count as the same, it takes the current one, or else the last.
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

  /** Returns the problems on which a solver's version has runs only from before they changed. */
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
