package io.lambo.runner.imports;

import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Limits;
import io.lambo.runner.experiment.RunKey;
import io.lambo.solver.internal.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The runs in a file, each in order of iteration and consistent in itself.
 *
 * @param unit "line" or "row"
 * @param scored the column that holds the value to score
 * @param ignored headings that name none of our columns
 */
record Traces(Map<RunKey, List<Point>> runs, String unit, Column scored, List<String> ignored) {

  /** One row. NaN in f, calls or seconds means that there is none. */
  record Point(
      int position, int iteration, double f, double trueValue, double calls, double seconds) {

    double cost(Column column) {
      return column == Column.CALLS ? calls : seconds;
    }
  }

  /**
   * Reads and checks a file.
   *
   * @param solvers the names already in use; another spelling of one is read as that one
   */
  static Traces read(TraceFile file, Collection<String> solvers) throws IOException {
    Map<String, String> spellings = new HashMap<>();
    solvers.forEach(name -> spellings.put(name.toLowerCase(Locale.ROOT), name));
    NumberReader numbers = learnNumbers(file);
    try (Sheet sheet = file.open()) {
      Cells cells = new Cells(sheet, numbers);
      Map<RunKey, List<Point>> runs = new LinkedHashMap<>();
      for (int rows = 1; cells.advance(); rows++) {
        if (rows > TraceFile.MAX_ROWS) {
          throw TraceFile.tooLarge();
        }
        runs.computeIfAbsent(key(cells, spellings), unused -> new ArrayList<>())
            .add(point(cells, sheet));
        Limits.checkRuns(runs.size());
      }
      if (runs.isEmpty()) {
        throw new BadInput("there are no rows below the header");
      }
      List<String> ignored =
          sheet.headings().stream()
              .filter(
                  heading ->
                      Column.of(heading).isEmpty()
                          && !heading.matches("|Unnamed: \\d+|__index.*|index"))
              .toList();
      Traces traces = new Traces(runs, sheet.unit(), cells.scored(), ignored);
      runs.forEach(traces::sortAndCheck);
      return traces;
    }
  }

  BadInput refusal(Point point, Column column, String cause) {
    return new BadInput(unit + " " + point.position + ", column " + column.label() + ": " + cause);
  }

  private static NumberReader learnNumbers(TraceFile file) throws IOException {
    try (Sheet sheet = file.open()) {
      NumberReader numbers =
          new NumberReader(
              sheet instanceof ParquetSheet ? Character.valueOf('.') : file.decimalMark(),
              sheet.favoursPoint());
      Cells cells = new Cells(sheet, numbers);
      while (!numbers.knowsMark() && cells.advance()) {
        Column.NUMERIC.forEach(column -> numbers.learn(cells.text(column)));
      }
      return numbers;
    }
  }

  private static RunKey key(Cells cells, Map<String, String> spellings) {
    String solver = cells.name(Column.SOLVER);
    return new RunKey(
        cells.name(Column.PROBLEM).toUpperCase(Locale.ROOT),
        cells.whole(Column.N, 1, Integer.MAX_VALUE - 1),
        cells.name(Column.FORM).toLowerCase(Locale.ROOT),
        spellings.computeIfAbsent(solver.toLowerCase(Locale.ROOT), unused -> solver),
        cells.has(Column.REPLICATE) ? cells.whole(Column.REPLICATE, 0, Integer.MAX_VALUE) : 0);
  }

  private static Point point(Cells cells, Sheet sheet) {
    return new Point(
        (int) sheet.position(),
        cells.whole(Column.ITERATION, 0, Integer.MAX_VALUE),
        cells.number(Column.F),
        cells.number(cells.scored()),
        cells.cost(Column.CALLS),
        cells.cost(Column.SECONDS));
  }

  private void sortAndCheck(RunKey key, List<Point> points) {
    points.sort(Comparator.comparingInt(Point::iteration));
    Point first = points.get(0);
    if (first.iteration != 0) {
      throw refusal(
          first,
          Column.ITERATION,
          key + " has no iteration 0, which must hold the value at the start");
    }
    if (!Double.isFinite(first.trueValue)) {
      throw refusal(first, scored, "the value at the start must be finite, not " + first.trueValue);
    }
    for (int i = 1; i < points.size(); i++) {
      Point before = points.get(i - 1);
      Point point = points.get(i);
      if (point.iteration == before.iteration) {
        throw refusal(
            point,
            Column.ITERATION,
            key
                + " has iteration "
                + point.iteration
                + " on "
                + unit
                + " "
                + before.position
                + " too; repeats need a column replicate");
      }
      for (Column cost : List.of(Column.CALLS, Column.SECONDS)) {
        if (point.cost(cost) < before.cost(cost)) {
          throw refusal(
              point,
              cost,
              "it falls from "
                  + Words.number(before.cost(cost))
                  + " to "
                  + Words.number(point.cost(cost))
                  + ", and must be a running total");
        }
      }
    }
  }
}
