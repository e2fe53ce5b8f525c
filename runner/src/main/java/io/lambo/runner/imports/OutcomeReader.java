package io.lambo.runner.imports;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.checks.Checks;
import io.lambo.runner.imports.checks.FileRuns;
import io.lambo.runner.imports.checks.UnreadColumn;
import io.lambo.runner.imports.outcomes.LongTable;
import io.lambo.runner.imports.outcomes.Outcome;
import io.lambo.runner.imports.outcomes.Statuses;
import io.lambo.runner.imports.outcomes.SuccessRule;
import io.lambo.runner.imports.outcomes.WideTable;
import io.lambo.runner.imports.rows.CostLimit;
import io.lambo.runner.imports.rows.ImportCost;
import io.lambo.runner.imports.rows.ImportNotes;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.scoring.steps.FinalValues;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;

/** Reads a file of outcomes, and notes the rule that decided which runs are successes. */
final class OutcomeReader {
  private OutcomeReader() {}

  /** Reads a table with a column for each solver. */
  static FileRuns readWide(ResultTable table, ImportNotes notes) throws IOException {
    Checks.requireSolverColumns(table);
    List<Outcome> outcomes = new WideTable(table).outcomes();
    noteFailures(
        outcomes.stream()
            .map(Outcome::word)
            .filter(word -> !word.isEmpty())
            .distinct()
            .sorted()
            .toList(),
        notes);
    return judge(table, outcomes, List.of(), notes);
  }

  /** Reads a table with a row for each run. */
  static FileRuns readLong(ResultTable table, ImportNotes notes) throws IOException {
    LongTable rows = new LongTable(table);
    if (!table.options().success().byValue()) {
      rows.statuses().forEach(column -> noteFailures(column.failures(), notes));
    }
    return judge(table, rows.outcomes(), rows.statuses(), notes);
  }

  private static FileRuns judge(
      ResultTable table, List<Outcome> outcomes, Collection<Statuses> statuses, ImportNotes notes)
      throws IOException {
    SuccessRule rule = new SuccessRule(table, outcomes);
    List<ImportedRun> runs = outcomes.stream().map(rule::judge).toList();
    List<UnreadColumn> unread = table.layout().isWide() ? List.of() : UnreadColumn.of(table, runs);
    FileRuns file = new FileRuns(table, runs, outcomes, rule.negative(), statuses, unread);
    rule.notes().forEach(note -> notes.add("  " + note));
    rule.solvers().forEach(solver -> notes.rule(List.of(solver), rule.describe(solver, statuses)));
    noteLimits(rule, outcomes, notes);
    if (table.options().success().byValue()) {
      noteBestFailures(outcomes, runs, notes);
    }
    if (!file.largeResiduals().isEmpty()) {
      notes.rule(
          rule.solvers(),
          "the file's '"
              + String.join("', '", UnreadColumn.headings(file.largeResiduals()))
              + "' did not count, although some of its successes have more than "
              + Words.number(SuccessRule.infeasibility(table)));
    }
    return file;
  }

  private static void noteFailures(List<String> words, ImportNotes notes) {
    if (!words.isEmpty()) {
      notes.add("  Words that mean a failure: " + Words.some(words) + ".");
    }
  }

  /** Records the limits that the runs had, which the report charges for a failure. */
  private static void noteLimits(SuccessRule rule, List<Outcome> outcomes, ImportNotes notes) {
    OptionalDouble largestOwn =
        outcomes.stream().mapToDouble(OutcomeReader::limit).filter(limit -> limit > 0).max();
    for (String solver : rule.solvers()) {
      for (ImportCost cost : ImportCost.values()) {
        rule.limits()
            .stated(solver, cost)
            .filter(limit -> limit.unit() == CostLimit.Unit.ONE)
            .forEach(limit -> notes.limit(solver, cost, limit.amount()));
      }
      largestOwn.ifPresent(limit -> notes.limit(solver, rule.limits().mainCost(), limit));
    }
  }

  /** Returns a run's limit, from its own column or from a cost such as >3600, or else NaN. */
  private static double limit(Outcome outcome) {
    return outcome.word().matches(">=? ?\\d+")
        ? Double.parseDouble(outcome.word().replaceAll("\\D", ""))
        : outcome.limit();
  }

  /**
   * Warns if a run that claims no success has the best value, since its point may be infeasible.
   */
  private static void noteBestFailures(
      List<Outcome> outcomes, List<ImportedRun> runs, ImportNotes notes) {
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
      notes.add(
          "  Warning: a run that claims no success sets the best value on "
              + Words.some(problems)
              + ". Check that its point is feasible.");
    }
  }
}
