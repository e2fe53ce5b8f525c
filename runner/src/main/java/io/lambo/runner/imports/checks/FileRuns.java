package io.lambo.runner.imports.checks;

import io.lambo.runner.imports.outcomes.FileLimits;
import io.lambo.runner.imports.outcomes.Outcome;
import io.lambo.runner.imports.outcomes.Statuses;
import io.lambo.runner.imports.outcomes.SuccessRule;
import io.lambo.runner.imports.rows.ImportCost;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.rows.Layout;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.imports.rows.SuccessOptions;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.text.Words;
import java.util.Collection;
import java.util.List;

/**
 * The runs of one file, with the evidence that the checks need. A file of traces has only runs.
 *
 * @param outcomes what the file says of each run, in the order of {@code runs}
 * @param negative the outcomes that would be successes but for a negative cost
 * @param statuses how the words of each status column were read
 * @param unread the columns that were neither mapped nor ignored
 */
public record FileRuns(
    ResultTable table,
    List<ImportedRun> runs,
    List<Outcome> outcomes,
    List<Outcome> negative,
    Collection<Statuses> statuses,
    List<UnreadColumn> unread) {
  public static FileRuns ofTraces(ResultTable table, List<ImportedRun> runs) {
    return new FileRuns(table, runs, List.of(), List.of(), List.of(), List.of());
  }

  /** Returns the runs of several files, in the order of the files. */
  public static List<ImportedRun> runsOf(List<FileRuns> files) {
    return files.stream().flatMap(file -> file.runs.stream()).toList();
  }

  /** Returns the unread columns of residuals or gaps in which a success exceeds the tolerance. */
  public List<UnreadColumn> largeResiduals() {
    double tolerance = SuccessRule.infeasibility(table);
    return unread.stream().filter(column -> column.largestResidual() > tolerance).toList();
  }

  static String names(List<FileRuns> files) {
    return Words.some(files.stream().map(file -> file.table.name()).distinct().toList());
  }

  Layout layout() {
    return table.layout();
  }

  SuccessOptions options() {
    return table.options().success();
  }

  boolean holdsTraces() {
    return runs.stream().anyMatch(ImportedRun::isTrace);
  }

  /** Whether the user has chosen between the runs' claims and their values, with --judge. */
  boolean hasJudge() {
    return options().judge() != SuccessOptions.Judge.UNSAID;
  }

  /** Returns the successes whose cost could hide a limit that the user has not ruled out. */
  List<ImportedRun> successesOpenToALimit(ImportCost cost) {
    if (holdsTraces()) {
      return List.of();
    }
    FileLimits limits = new FileLimits(table);
    // Calls that are only the sum of other columns have no limit of their own.
    boolean hasColumn = layout().isWide() ? cost == limits.mainCost() : layout().has(cost.column());
    return runs.stream()
        .filter(run -> hasColumn && run.status().equals(RunRow.REPORTED_SOLVED))
        .filter(run -> !Double.isNaN(run.first().cost(cost)))
        .filter(run -> !limits.isSettled(run.key().solver(), cost))
        .toList();
  }
}
