package io.lambo.runner.imports.checks;

import io.lambo.runner.imports.outcomes.Outcome;
import io.lambo.runner.imports.outcomes.Statuses;
import io.lambo.runner.imports.outcomes.SuccessRule;
import io.lambo.runner.imports.rows.SuccessOptions;
import io.lambo.runner.imports.sheets.ColumnChoice;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Checks the status columns and the unread columns of a table with a row for each run. */
final class ColumnChecks {
  private ColumnChecks() {}

  /** Every status word must be known to mean a success or a failure. */
  static Optional<String> unknownStatus(FileRuns file) {
    return file.options().byValue()
        ? Optional.empty()
        : file.statuses().stream().flatMap(column -> column.question().stream()).findFirst();
  }

  /** No unread column may give one solver several settings. */
  static Optional<String> unreadSettings(FileRuns file) {
    List<String> headings =
        UnreadColumn.headings(file.unread().stream().filter(UnreadColumn::variesSettings).toList());
    if (headings.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "one solver has different values in '"
            + String.join("', '", headings)
            + "'. To rank each as a solver of its own, give "
            + file.layout().flagAdding(ImportColumn.SOLVER, headings)
            + ". If the solver chose them itself, give "
            + ColumnChoice.ignoreFlag(headings));
  }

  /** No success may take as long as an unread column of time limits allows. */
  static Optional<String> unreadLimit(FileRuns file) {
    return file.unread().stream()
        .filter(UnreadColumn::isReachedLimit)
        .map(UnreadColumn::heading)
        .findFirst()
        .map(
            heading ->
                "some runs would count as solved although they took as long as '"
                    + heading
                    + "' says. If that is each run's limit, give "
                    + ColumnChoice.flag(ImportColumn.LIMIT, List.of(heading))
                    + ". If not, give "
                    + ColumnChoice.ignoreFlag(List.of(heading)));
  }

  /** No unread column may look like a status in the rows of the successes. */
  static Optional<String> unreadOutcome(FileRuns file) {
    boolean hasStatus = !file.statuses().isEmpty();
    boolean hasFailures =
        file.outcomes().stream().anyMatch(each -> each.claim() == Outcome.Claim.FAILURE);
    List<UnreadColumn> suspects =
        file.unread().stream()
            .filter(column -> column.looksLikeAnOutcome(hasStatus, hasFailures))
            .toList();
    if (suspects.isEmpty() || file.options().byValue()) {
      return Optional.empty();
    }
    List<String> headings = UnreadColumn.headings(suspects);
    boolean blank = suspects.stream().anyMatch(UnreadColumn::isBlankForSuccess);
    return Optional.of(
        suspects.stream()
                .map(
                    column ->
                        "the column '"
                            + column.heading()
                            + "' looks like an outcome, with "
                            + column.examples())
                .collect(Collectors.joining("; "))
            + " in runs that would count as solved. If it tells of failures, give "
            + file.layout().flagAdding(ImportColumn.STATUS, headings)
            + (blank ? " --success " + Statuses.BLANK : "")
            + ". If not, give "
            + ColumnChoice.ignoreFlag(headings));
  }

  /** No success may exceed the tolerance for infeasibility in an unread residual or gap. */
  static Optional<String> unreadResidual(FileRuns file) {
    List<UnreadColumn> large = file.largeResiduals();
    if (large.isEmpty() || file.options().judge() == SuccessOptions.Judge.CLAIM) {
      return Optional.empty();
    }
    List<String> headings = UnreadColumn.headings(large);
    return Optional.of(
        "in runs that count as solved, "
            + large.stream()
                .map(
                    column ->
                        "'"
                            + column.heading()
                            + "' reaches "
                            + Words.number(column.largestResidual()))
                .collect(Collectors.joining(" and "))
            + ". To fail those above "
            + Words.number(SuccessRule.infeasibility(file.table()))
            + ", give "
            + file.layout().flagAdding(ImportColumn.INFEASIBILITY, headings)
            + ", and otherwise "
            + ColumnChoice.ignoreFlag(headings));
  }
}
