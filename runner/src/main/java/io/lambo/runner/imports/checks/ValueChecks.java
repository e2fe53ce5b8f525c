package io.lambo.runner.imports.checks;

import io.lambo.runner.imports.outcomes.Outcome;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.rows.Layout;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.scoring.steps.FinalValues;
import io.lambo.runner.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks the final values of outcomes, unless --judge has said what decides a success. */
final class ValueChecks {
  private ValueChecks() {}

  /** A table with final values must have a status or an infeasibility to decide its successes. */
  static Optional<String> valuesWithoutStatus(FileRuns file) {
    Layout layout = file.layout();
    if (file.hasJudge()
        || file.holdsTraces()
        || !layout.has(layout.scored())
        || layout.has(ImportColumn.STATUS)
        || layout.has(ImportColumn.INFEASIBILITY)) {
      return Optional.empty();
    }
    return Optional.of(
        "there is one value for each run, and no status. To judge the runs by those values, give"
            + " --judge value. To count each run with a cost as solved, give --judge claim. A"
            + " trace needs a row for its start, as iteration 0");
  }

  /** A success in a plain table must have a finite value, if its solver has one in any run. */
  static Optional<String> successWithoutValue(FileRuns file) {
    if (file.hasJudge() || !file.table().conventions().format().isEmpty()) {
      return Optional.empty();
    }
    Set<String> valued =
        file.outcomes().stream()
            .filter(each -> !Double.isNaN(each.value()))
            .map(each -> each.key().solver())
            .collect(Collectors.toSet());
    List<Outcome> lacking =
        file.outcomes().stream()
            .filter(each -> each.claim() == Outcome.Claim.SUCCESS && Double.isNaN(each.value()))
            .filter(each -> valued.contains(each.key().solver()))
            .toList();
    if (lacking.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Words.count(lacking.size(), "run")
            + " would count as solved with no finite value that can be read, as on "
            + file.table().source(true).unit()
            + " "
            + lacking.get(0).position()
            + ". To decide by the values, give --judge value. To take each run's word, give"
            + " --judge claim");
  }

  /** No success may end far above the value that a run in any of the files reached. */
  static Optional<String> successAboveTheBest(List<FileRuns> files) {
    List<ImportedRun> runs =
        FileRuns.runsOf(files.stream().filter(file -> !file.hasJudge()).toList());
    FinalValues values = new FinalValues();
    runs.forEach(run -> values.add(run.row()));
    List<ImportedRun> doubted = runs.stream().filter(run -> values.contradicts(run.row())).toList();
    if (doubted.isEmpty()) {
      return Optional.empty();
    }
    ImportedRun first = doubted.get(0);
    return Optional.of(
        first.source().file()
            + ": the final values contradict the claim of success in "
            + Words.count(doubted.size(), "run")
            + ", as for "
            + first.key().solver()
            + " on "
            + first.key().problem()
            + " on "
            + first.place()
            + ". To decide by the values, give --judge value. If those are local minima that"
            + " count, give --judge claim");
  }
}
