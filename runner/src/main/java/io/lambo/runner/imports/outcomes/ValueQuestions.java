package io.lambo.runner.imports.outcomes;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.rows.ImportDraft;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.rows.Layout;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.imports.rows.SuccessOptions;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.scoring.steps.FinalValues;
import io.lambo.runner.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Asks where a file's final values and residuals cast doubt on its outcomes. */
final class ValueQuestions {
  private final SuccessOptions options;
  private final ImportDraft draft;

  ValueQuestions(SuccessOptions options, ImportDraft draft) {
    this.options = options;
    this.draft = draft;
  }

  /** Solvers have been seen to claim success at a value of NaN. */
  void askAboutMissingValues(ResultTable table, List<Outcome> outcomes) {
    if (options.judge() != SuccessOptions.Judge.UNSAID || !table.conventions().format().isEmpty()) {
      return;
    }
    Set<String> valued =
        outcomes.stream()
            .filter(each -> !Double.isNaN(each.value()))
            .map(each -> each.key().solver())
            .collect(Collectors.toSet());
    List<Outcome> lacking =
        outcomes.stream()
            .filter(
                each ->
                    each.claim() == Outcome.Claim.SUCCESS
                        && Double.isNaN(each.value())
                        && valued.contains(each.key().solver()))
            .toList();
    if (!lacking.isEmpty()) {
      draft.ask(
          table.name(),
          Words.count(lacking.size(), "run")
              + " would count as solved with no finite value that can be read, as on "
              + table.source(true).unit()
              + " "
              + lacking.get(0).position()
              + ". To decide by the values, give --judge value. To take each run's word, give"
              + " --judge claim");
    }
  }

  /** Where no status speaks for the runs, their residuals or their values must. */
  void askAboutAccuracy(ResultTable table, Optional<String> inaccuracy) {
    Layout layout = table.layout();
    boolean undecided =
        options.judge() == SuccessOptions.Judge.UNSAID && !layout.has(ImportColumn.STATUS);
    if (options.judge() != SuccessOptions.Judge.CLAIM && inaccuracy.isPresent()) {
      draft.ask(table.name(), (undecided ? "there is no status, and " : "") + inaccuracy.get());
    } else if (undecided
        && layout.has(layout.scored())
        && !layout.has(ImportColumn.INFEASIBILITY)) {
      draft.ask(
          table.name(),
          "there is one value for each run, and no status. To judge the runs by those values, give"
              + " --judge value. To count each run with a cost as solved, give --judge claim. A"
              + " trace needs a row for its start, as iteration 0");
    }
  }

  /** Takes the outcomes of all the files, since each solver may have a file of its own. */
  void askAboutFalseSuccesses(List<ImportedRun> runs) {
    FinalValues values = new FinalValues();
    runs.forEach(run -> values.add(run.row()));
    List<ImportedRun> doubted = runs.stream().filter(run -> values.contradicts(run.row())).toList();
    if (!doubted.isEmpty()) {
      ImportedRun first = doubted.get(0);
      draft.ask(
          first.source().file(),
          "the final values contradict the claim of success in "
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

  /** A run that gave up at an infeasible point may have the lowest value, and nothing shows it. */
  void noteBestFailures(List<Outcome> outcomes, List<ImportedRun> runs) {
    FinalValues values = new FinalValues();
    Map<RunKey, Double> bestClaims = new HashMap<>();
    for (int i = 0; i < runs.size(); i++) {
      RunRow run = runs.get(i).row();
      values.add(run);
      if (outcomes.get(i).claim() == Outcome.Claim.SUCCESS && run.leastValue() != null) {
        bestClaims.merge(run.key().instance(), run.leastValue(), Math::min);
      }
    }
    Set<String> problems = new TreeSet<>();
    bestClaims.forEach(
        (instance, value) -> {
          if (values.isFarAboveLeast(instance, value)) {
            problems.add(instance.problem());
          }
        });
    if (!problems.isEmpty()) {
      draft.note(
          "  Warning: a run that claims no success sets the best value on "
              + Words.some(problems)
              + ". Check that its point is feasible.");
    }
  }
}
