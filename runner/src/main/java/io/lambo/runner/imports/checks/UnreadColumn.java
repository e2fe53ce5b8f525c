package io.lambo.runner.imports.checks;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.outcomes.Statuses;
import io.lambo.runner.imports.outcomes.Vocabulary;
import io.lambo.runner.imports.rows.Cells;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.rows.Layout;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A summary of the cells in a column that was neither mapped nor ignored. */
public final class UnreadColumn {
  /** A column with more different cells than this holds measurements or labels, not kinds. */
  private static final int MOST_KINDS = 30;

  /** A solver ends with a few different codes, where a count takes many values. */
  private static final int MOST_CODES = 4;

  private final String heading;
  private final Set<String> amongSolved = new TreeSet<>();
  private final Dependence onProblem = new Dependence();
  private final Dependence onSolver = new Dependence();
  private boolean hasWords;
  private double largest;
  private boolean reached;
  private String failure = "";

  /**
   * Tracks whether the cell is the same in all rows of one problem, or in all rows of one solver.
   */
  private static final class Dependence {
    private final Map<Object, String> cells = new HashMap<>();
    private boolean varies;
    private boolean repeats;

    void add(Object shared, String cell) {
      if (!varies) {
        String earlier = cells.putIfAbsent(shared, cell);
        repeats |= earlier != null;
        varies = earlier != null && !earlier.equals(cell);
      }
    }

    /** Whether some rows share a problem or solver, and such rows always have the same cell. */
    boolean explains() {
      return repeats && !varies;
    }
  }

  private UnreadColumn(String heading) {
    this.heading = heading;
  }

  /**
   * Reads the unread columns of a plain table. The columns of a known format need no checks.
   *
   * @param runs the table's runs, in the order of its rows
   */
  public static List<UnreadColumn> of(ResultTable table, List<ImportedRun> runs)
      throws IOException {
    Layout layout = table.layout();
    if (!table.conventions().format().isEmpty() || layout.unread().isEmpty()) {
      return List.of();
    }
    Map<Integer, UnreadColumn> columns = new LinkedHashMap<>();
    layout.unread().forEach(place -> columns.put(place, new UnreadColumn(layout.heading(place))));
    Iterator<ImportedRun> next = runs.iterator();
    table.forEach(
        row -> {
          ImportedRun run = next.next();
          columns.forEach(
              (place, column) ->
                  column.add(run, row.textIfReadable(place), row.numberOrNan(place)));
        });
    return List.copyOf(columns.values());
  }

  public static List<String> headings(List<UnreadColumn> columns) {
    return columns.stream().map(UnreadColumn::heading).toList();
  }

  String heading() {
    return heading;
  }

  /** Adds a run's cell. {@code number} is the cell as a number, or NaN. */
  private void add(ImportedRun imported, String cell, double number) {
    RunKey run = imported.key();
    onProblem.add(List.of(run.problem(), run.n()), cell);
    onSolver.add(run.solver(), cell);
    if (imported.status().equals(RunRow.REPORTED_FAILED)) {
      return;
    }
    reached |= number > 1 && imported.first().seconds() >= number;
    largest = Math.abs(number) > largest ? Math.abs(number) : largest;
    boolean isNew =
        amongSolved.size() <= MOST_KINDS ? amongSolved.add(cell) : !amongSolved.contains(cell);
    if (isNew && Double.isNaN(number) && !cell.isEmpty()) {
      hasWords |= !Cells.isMeantAsNumber(cell) && !Vocabulary.isFailure(cell);
      failure = failure.isEmpty() && Vocabulary.tellsOfFailure(cell) ? cell : failure;
    }
  }

  /** Returns some of the column's cells in the rows that count as solved. */
  String examples() {
    return Words.some(
        Stream.concat(Stream.of(failure).filter(word -> !word.isEmpty()), amongSolved.stream())
            .distinct()
            .map(cell -> cell.isEmpty() ? "blanks" : cell)
            .toList());
  }

  /**
   * Whether the column may tell of a failure among the runs that count as solved. A word of failure
   * always does. The more the table's status column says, the more other evidence is needed.
   *
   * @param hasFailures whether the status column calls any run a failure
   */
  boolean looksLikeAnOutcome(boolean hasStatus, boolean hasFailures) {
    if (amongSolved.isEmpty()
        || amongSolved.equals(Set.of(""))
        || (Vocabulary.namesSettings(heading) && !Vocabulary.namesOutcome(heading))) {
      return false;
    } else if (!failure.isEmpty()) {
      return true;
    }
    boolean varies = amongSolved.size() > 1;
    boolean unexplained = varies && !onProblem.explains() && !onSolver.explains();
    if (all(cell -> Vocabulary.truth(cell, true).isPresent())) {
      boolean inWords = all(cell -> Vocabulary.truth(cell, false).isPresent());
      if (Vocabulary.namesSuccess(heading) || Vocabulary.namesFailure(heading)) {
        Statuses meaning = new Statuses(List.of(), List.of(), heading);
        return !amongSolved.stream().allMatch(meaning::isSolved);
      } else if (!Vocabulary.namesOutcome(heading)) {
        return hasStatus ? inWords && unexplained : varies || inWords;
      }
    }
    boolean codes = all(cell -> cell.matches("-?\\d{1,3}([.,]0*)?"));
    if (Vocabulary.namesOutcome(heading) && (hasWords || codes) && !holdsLimits()) {
      return !amongSolved.stream().allMatch(Vocabulary::isSuccess)
          && (!hasStatus
              || (!hasFailures && varies)
              || (hasWords && Vocabulary.namesFailure(heading)));
    }
    return !hasStatus
        && unexplained
        && (hasWords
            ? amongSolved.size() <= MOST_KINDS
            : codes && amongSolved.size() <= MOST_CODES);
  }

  /**
   * Returns the largest residual, gap or violation of a success, or 0 if the column holds something
   * else.
   */
  double largestResidual() {
    return Vocabulary.namesResidual(heading) && !hasWords ? largest : 0;
  }

  /** Whether the column holds each run's time limit, and some success has reached its limit. */
  boolean isReachedLimit() {
    return holdsLimits() && reached;
  }

  /** Whether the column is blank but for words of failure, so that a blank must mean solved. */
  boolean isBlankForSuccess() {
    return amongSolved.contains("")
        && !Vocabulary.namesFailure(heading)
        && amongSolved.stream()
            .noneMatch(
                cell -> Vocabulary.isSuccess(cell) || Vocabulary.truth(cell, true).isPresent());
  }

  /** Whether the column gives one solver several settings, which must not be pooled. */
  boolean variesSettings() {
    return Vocabulary.namesSettings(heading)
        && !Vocabulary.namesOutcome(heading)
        && onSolver.varies
        && !onProblem.explains();
  }

  private boolean holdsLimits() {
    return Vocabulary.namesLimit(heading) && !hasWords && largest > 1;
  }

  private boolean all(Predicate<String> test) {
    return amongSolved.stream().filter(cell -> !cell.isEmpty()).allMatch(test);
  }
}
