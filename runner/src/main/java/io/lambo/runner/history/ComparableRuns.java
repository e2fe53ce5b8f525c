package io.lambo.runner.history;

import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.versions.History;
import io.lambo.runner.versions.Inputs;
import io.lambo.runner.versions.Observations;
import io.lambo.runner.versions.RunId;
import io.lambo.runner.versions.Subject;
import io.lambo.runner.versions.Version;
import io.lambo.runner.versions.VersionId;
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
  private final Set<VersionId> otherProblems = new HashSet<>();
  private final Snapshot directory;

  ComparableRuns(Snapshot directory, Snapshot standard) throws IOException {
    this.directory = directory;
    Observations starts = new Observations();
    standard.forEachRun(starts::addStart);
    History own = directory.manifest().history();
    History now = standard.manifest().history();
    Set<VersionId> problems = new HashSet<>();
    directory.forEachKeptRun(
        (id, run) -> {
          bySolverAndProblem
              .computeIfAbsent(id.solver(), unused -> new HashMap<>())
              .computeIfAbsent(id.problem(), unused -> new ArrayList<>())
              .add(run);
          problems.add(id.problem());
          if (starts.contradictsStart(run)) {
            otherProblems.add(id.problem());
          }
        });
    for (VersionId problem : problems) {
      Map<String, String> inputs = own.version(problem).map(Version::inputs).orElse(Map.of());
      Map<String, String> latest =
          now.versions(problem.subject()).stream()
              .findFirst()
              .map(Version::inputs)
              .orElse(Map.of());
      if (!Inputs.differingAsProblems(inputs, latest).isEmpty()) {
        otherProblems.add(problem);
      }
    }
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
    Set<Subject> taken = new HashSet<>();
    byProblem.keySet().stream()
        .filter(problem -> !otherProblems.contains(problem))
        .sorted(
            Comparator.comparing(
                    (VersionId id) -> id.number() == directory.current().of(id.subject()))
                .thenComparingInt(VersionId::number)
                .reversed())
        .filter(problem -> taken.add(problem.subject()))
        .forEach(
            problem ->
                byProblem
                    .getOrDefault(problem, List.of())
                    .forEach(
                        run ->
                            sink.accept(
                                new RunId(run.key(), solver.number(), problem.number()), run)));
  }

  /** Returns the problems on which a solver's version has runs only from before they changed. */
  Set<String> changedProblems(VersionId solver) {
    Set<String> names = new TreeSet<>();
    Set<VersionId> problems = bySolverAndProblem.getOrDefault(solver, Map.of()).keySet();
    problems.forEach(problem -> names.add(problem.subject().name()));
    problems.stream()
        .filter(problem -> !otherProblems.contains(problem))
        .forEach(problem -> names.remove(problem.subject().name()));
    return names;
  }
}
