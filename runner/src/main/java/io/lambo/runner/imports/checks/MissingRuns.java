package io.lambo.runner.imports.checks;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.rows.ImportOptions;
import io.lambo.runner.imports.rows.ImportedRow;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.text.Words;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the runs that imported solvers lack. In a table that lists only successes, the missing runs
 * are the failures.
 */
public final class MissingRuns {
  private static final int NAMED = 3;

  private MissingRuns() {}

  /**
   * Every solver must have a row for every instance. Returns a failed run for each missing row if
   * the user gives --missing failed.
   *
   * @throws BadInput if some are missing and the user has not said what that means
   */
  public static List<ImportedRun> asFailures(
      List<ImportedRun> runs, Collection<RunRow> stored, ImportOptions.Missing meaning) {
    List<RunKey> missing =
        meaning == ImportOptions.Missing.SKIPPED ? List.of() : find(runs, stored);
    if (missing.isEmpty()) {
      return List.of();
    } else if (meaning == ImportOptions.Missing.UNSAID) {
      throw new BadInput(
          runs.get(0).source().file()
              + ": there is no row for "
              + Words.count(missing.size(), "run")
              + " that other solvers have: "
              + Words.some(missing.stream().limit(NAMED).map(RunKey::toString).toList())
              + (missing.size() > NAMED ? " and others" : "")
              + ". If they failed, give --missing failed. If they were not run, give --missing"
              + " skipped, and the ranking will leave those instances out");
    }
    ImportedRow nothing = ImportedRow.of(0, Double.NaN, Double.NaN, column -> Double.NaN);
    return missing.stream()
        .map(
            key ->
                new ImportedRun(
                    key,
                    List.of(nothing),
                    RunRow.REPORTED_FAILED,
                    "it has no row",
                    runs.get(0).source()))
        .toList();
  }

  /**
   * The files' solvers should have every instance in the forms of the files. Solvers that were
   * imported earlier should have the instances that are new.
   */
  private static List<RunKey> find(List<ImportedRun> runs, Collection<RunRow> stored) {
    Set<RunKey> present =
        runs.stream().map(ImportedRun::key).collect(Collectors.toCollection(HashSet::new));
    Set<String> solvers = present.stream().map(RunKey::solver).collect(Collectors.toSet());
    Set<String> forms = present.stream().map(RunKey::form).collect(Collectors.toSet());
    Set<RunKey> fresh =
        present.stream().map(RunKey::instance).collect(Collectors.toCollection(HashSet::new));
    Set<RunKey> instances = new HashSet<>(fresh);
    Set<String> earlier = new HashSet<>();
    for (RunRow run : stored) {
      if (forms.contains(run.key().form())) {
        present.add(run.key());
        instances.add(run.key().instance());
        fresh.remove(run.key().instance());
        if (run.isImported() && !solvers.contains(run.key().solver())) {
          earlier.add(run.key().solver());
        }
      }
    }
    return Stream.concat(combinations(solvers, instances), combinations(earlier, fresh))
        .filter(key -> !present.contains(key))
        .limit(Limits.RUNS + 1L)
        .sorted(RunKey.ORDER)
        .toList();
  }

  private static Stream<RunKey> combinations(Set<String> solvers, Set<RunKey> instances) {
    return solvers.stream()
        .flatMap(solver -> instances.stream().map(instance -> instance.withSolver(solver)));
  }
}
