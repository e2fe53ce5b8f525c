package io.lambo.runner.store;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.CallCounts;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.store.parquet.Column;
import io.lambo.runner.store.parquet.ParquetOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a table that runs fill, and how each gets its value.
 *
 * @param <R> what a run's outcome holds for each row of the table
 */
final class Schema<R> {
  /** The columns that name a run. */
  static final List<Column> KEY =
      Column.all("problem STRING, n INT, form STRING, solver STRING, replicate INT");

  /** The counts whose columns come before {@code seconds}. The later counts come after it. */
  static final List<Measure> FIRST_COUNTS = Measure.COUNTS.subList(0, Measure.CALLS.place() + 1);

  static final List<Measure> LATER_COUNTS =
      Measure.COUNTS.subList(FIRST_COUNTS.size(), Measure.COUNTS.size());

  static final List<Measure> IN_SCORES =
      Stream.concat(
              Stream.of(Measure.ITERATIONS, Measure.CALLS, Measure.SECONDS), Measure.ALL.stream())
          .distinct()
          .toList();

  private final Function<Outcome, List<R>> rows;
  private final List<Column> columns = new ArrayList<>(KEY);
  private final List<BiFunction<Outcome, R, @Nullable Object>> values = new ArrayList<>();

  /** Starts a table with the key of the run as its first columns. */
  Schema(Function<Outcome, List<R>> rows) {
    this.rows = rows;
  }

  /** Returns a row of some width that begins with the cells of a key. */
  static @Nullable Object[] rowOf(RunKey key, int width) {
    Object[] cells = {key.problem(), key.n(), key.form(), key.solver(), key.replicate()};
    return Arrays.copyOf(cells, width);
  }

  /** Adds a column, declared as in SQL. */
  Schema<R> column(String sql, Function<R, @Nullable Object> value) {
    return column(sql, (outcome, row) -> value.apply(row));
  }

  /** Adds a column whose value also depends on the run as a whole. */
  Schema<R> column(String sql, BiFunction<Outcome, R, @Nullable Object> value) {
    columns.add(Column.of(sql));
    values.add(value);
    return this;
  }

  /** Adds a column for each of some counts. */
  Schema<R> counts(List<Measure> measures, Function<R, CallCounts> counts) {
    measures.forEach(measure -> column(measure.sql(), row -> counts.apply(row).get(measure)));
    return this;
  }

  List<Column> columns() {
    return columns;
  }

  boolean hasRows(Outcome outcome) {
    return !rows.apply(outcome).isEmpty();
  }

  /** Writes the rows that a run adds to the table. */
  void write(Outcome outcome, ParquetOutput out) throws IOException {
    @Nullable Object[] cells = rowOf(outcome.run().key(), columns.size());
    for (R row : rows.apply(outcome)) {
      for (int i = 0; i < values.size(); i++) {
        cells[KEY.size() + i] = values.get(i).apply(outcome, row);
      }
      out.write(cells);
    }
  }
}
