package io.lambo.runner.imports.formats;

import io.lambo.runner.imports.sheets.Conventions;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.imports.sheets.Sheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The results of benchopt, in CSV or Parquet. A problem is an objective on a data set, and each row
 * is the solver stopped at another number of iterations or another tolerance.
 */
final class BenchoptSheet implements Sheet {
  /** benchopt stops a solver before its first step with 0 iterations, or a tolerance of 3e38. */
  private static final Pattern BEFORE_FIRST_STEP =
      Pattern.compile("(?i)0([.,]0*)?(e[+-]?0+)?|inf|[\\d.,]+e\\+?3\\d|\\d{31,}([.,]0*)?");

  private final Sheet table;
  private final int stop;
  private final Conventions conventions;

  private BenchoptSheet(Sheet table, int stop, Map<ImportColumn, List<String>> columns) {
    this.table = table;
    this.stop = stop;
    conventions =
        new Conventions(
            "benchopt",
            columns,
            "",
            List.of(),
            Conventions.CostBounds.NONE,
            OptionalDouble.empty(),
            true);
  }

  /** Wraps a table that has benchopt's headings, and returns any other table unchanged. */
  static Sheet orPlain(Sheet table) {
    List<String> stop = first(table, "stop_val");
    List<String> objective = first(table, "objective_name", "objective");
    List<String> data = first(table, "data_name", "dataset_name", "data");
    if (stop.isEmpty() || objective.isEmpty() || data.isEmpty()) {
      return table;
    }
    return new BenchoptSheet(
        table,
        table.headings().indexOf(stop.get(0)),
        Map.of(
            ImportColumn.PROBLEM, List.of(objective.get(0), data.get(0)),
            ImportColumn.SOLVER, first(table, "solver_name", "solver"),
            ImportColumn.REPLICATE, first(table, "idx_rep"),
            ImportColumn.ITERATION, List.of(stop.get(0)),
            ImportColumn.SECONDS, first(table, "time"),
            ImportColumn.F, first(table, "objective_value", "obj")));
  }

  @Override
  public List<String> headings() {
    return table.headings();
  }

  /** Gives stop_val as 0 before the first step, and as 1 anywhere else. */
  @Override
  public @Nullable List<String> next() throws IOException {
    List<String> row = table.next();
    if (row == null) {
      return null;
    }
    List<String> cells = new ArrayList<>(row);
    cells.set(stop, BEFORE_FIRST_STEP.matcher(row.get(stop)).matches() ? "0" : "1");
    return cells;
  }

  @Override
  public long position() {
    return table.position();
  }

  @Override
  public String unit() {
    return table.unit();
  }

  @Override
  public boolean favoursPoint() {
    return table.favoursPoint();
  }

  @Override
  public boolean isTyped() {
    return table.isTyped();
  }

  @Override
  public Conventions conventions() {
    return conventions;
  }

  @Override
  public void close() throws IOException {
    table.close();
  }

  /**
   * Returns the first of these headings that the table has, in a list that is empty if it has none.
   */
  private static List<String> first(Sheet table, String... names) {
    return Stream.of(names)
        .flatMap(
            name ->
                table.headings().stream()
                    .filter(heading -> ImportColumn.plain(heading).equals(name)))
        .limit(1)
        .toList();
  }
}
