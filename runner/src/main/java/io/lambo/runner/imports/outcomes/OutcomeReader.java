package io.lambo.runner.imports.outcomes;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.imports.rows.CostLimit;
import io.lambo.runner.imports.rows.ImportCost;
import io.lambo.runner.imports.rows.ImportDraft;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.imports.rows.SuccessOptions;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Reads the files of outcomes in one import. A run is a success only if nothing hints otherwise.
 */
public final class OutcomeReader {
  private final SuccessOptions options;
  private final ImportDraft draft;
  private final CostQuestions costQuestions = new CostQuestions();
  private final ValueQuestions valueQuestions;
  private final Set<CostLimit> unusedLimits;
  private boolean withoutStatus;

  public OutcomeReader(SuccessOptions options, ImportDraft draft) {
    this.options = options;
    this.draft = draft;
    valueQuestions = new ValueQuestions(options, draft);
    unusedLimits = new LinkedHashSet<>(options.limits());
    unusedLimits.removeIf(CostLimit::isNone);
  }

  /** Reads a table with a column for each solver. */
  public void readWide(ResultTable table) throws IOException {
    WideTable wide = new WideTable(table);
    Optional<String> question = wide.question();
    if (question.isPresent()) {
      draft.ask(table.name(), question.get());
      return;
    }
    List<Outcome> outcomes = wide.outcomes();
    Set<String> words = new TreeSet<>();
    outcomes.stream().map(Outcome::word).filter(word -> !word.isEmpty()).forEach(words::add);
    noteFailures(words);
    judge(table, outcomes, new SuccessRule(table, outcomes), List.of());
  }

  /** Reads a table with a row for each run. */
  public void readLong(ResultTable table) throws IOException {
    LongTable rows = new LongTable(table);
    List<Outcome> outcomes = rows.outcomes();
    if (outcomes.isEmpty()) {
      return;
    } else if (!options.byValue()) {
      for (Statuses column : rows.statuses()) {
        column.question().ifPresent(question -> draft.ask(table.name(), question));
        noteFailures(column.failures());
      }
    }
    SuccessRule rule = new SuccessRule(table, outcomes);
    UnreadColumns unread = new UnreadColumns(table, judge(table, outcomes, rule, rows.statuses()));
    // Runs that repeat are asked about later, with the columns that tell them apart.
    if (outcomes.stream().map(Outcome::key).distinct().count() == outcomes.size()) {
      unread.askAboutSettings(draft);
    }
    unread.askAboutLimits(draft);
    valueQuestions.askAboutMissingValues(table, outcomes);
    UnreadColumn.StatusColumn status =
        rows.statuses().isEmpty()
            ? UnreadColumn.StatusColumn.ABSENT
            : outcomes.stream().anyMatch(each -> each.claim() == Outcome.Claim.FAILURE)
                ? UnreadColumn.StatusColumn.TELLS_FAILURES
                : UnreadColumn.StatusColumn.SILENT;
    if (options.byValue() || !unread.askAboutOutcomes(status, draft)) {
      valueQuestions.askAboutAccuracy(table, unread.inaccuracy(rule.infeasibility()));
      unread
          .uncheckedAccuracy(rule.infeasibility())
          .ifPresent(caveat -> draft.rule(rule.solvers(), caveat));
    }
  }

  /** Asks what only all the files together can show. */
  public void finish() {
    if (draft.hasQuestions()) {
      return;
    } else if (!unusedLimits.isEmpty()) {
      throw new BadInput(
          unusedLimits.iterator().next().flag()
              + ": no file of outcomes has that cost, or that solver");
    }
    costQuestions.askAboutLimits(draft);
    if (options.judge() == SuccessOptions.Judge.UNSAID) {
      valueQuestions.askAboutFalseSuccesses(draft.runs());
    }
    if (options.judge() == SuccessOptions.Judge.UNSAID && withoutStatus) {
      costQuestions.askAboutZeros(draft);
    }
  }

  /** Returns a run's limit, from its own column or from a cost such as >3600, or else NaN. */
  private static double limit(Outcome outcome) {
    return outcome.word().matches(">=? ?\\d+")
        ? Double.parseDouble(outcome.word().replaceAll("\\D", ""))
        : outcome.limit();
  }

  private void noteFailures(Collection<String> words) {
    if (!words.isEmpty()) {
      draft.note("  Words that mean a failure: " + Words.some(words) + ".");
    }
  }

  private List<ImportedRun> judge(
      ResultTable table, List<Outcome> outcomes, SuccessRule rule, Collection<Statuses> statuses) {
    List<ImportedRun> runs = outcomes.stream().map(rule::judge).toList();
    runs.forEach(draft::add);
    rule.question().ifPresent(question -> draft.ask(table.name(), question));
    rule.notes().forEach(note -> draft.note("  " + note));
    for (String solver : rule.solvers()) {
      draft.rule(List.of(solver), rule.describe(solver, statuses));
      for (ImportCost cost : ImportCost.values()) {
        for (CostLimit limit : rule.limits().stated(solver, cost).toList()) {
          unusedLimits.remove(limit);
          if (limit.unit() == CostLimit.Unit.ONE) {
            draft.limit(solver, cost, limit.amount());
          }
        }
      }
    }
    outcomes.stream()
        .mapToDouble(OutcomeReader::limit)
        .filter(limit -> limit > 0)
        .max()
        .ifPresent(
            limit ->
                rule.solvers()
                    .forEach(solver -> draft.limit(solver, rule.limits().mainCost(), limit)));
    withoutStatus |= statuses.isEmpty();
    if (options.byValue()) {
      valueQuestions.noteBestFailures(outcomes, runs);
    } else {
      runs.stream()
          .filter(run -> run.status().equals(RunRow.REPORTED_SOLVED))
          .forEach(run -> costQuestions.add(run, rule.limits(), table.layout()));
    }
    return runs;
  }
}
