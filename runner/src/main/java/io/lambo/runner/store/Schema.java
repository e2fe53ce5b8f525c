package io.lambo.runner.store;

import io.lambo.runner.costs.Measure;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.CallCounts;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.parquet.Column;
import io.lambo.runner.store.parquet.ColumnChunk;
import io.lambo.runner.store.parquet.ParquetOutput;
import java.io.IOException;
import java.util.ArrayList;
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

  /** The counts up to the calls stand before the seconds, and the others at the end. */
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
  private final List<Cells<R>> values = new ArrayList<>();

  /** Adds the cells of some of a run's rows to one column. */
  private interface Cells<R> {
    void add(Outcome outcome, List<R> rows, ColumnChunk chunk);
  }

  /** Starts a table with the key of the run as its first columns. */
  Schema(Function<Outcome, List<R>> rows) {
    this.rows = rows;
    Stream.<Function<RunKey, Object>>of(
            RunKey::problem, RunKey::n, RunKey::form, RunKey::solver, RunKey::replicate)
        .forEach(part -> values.add(repeating(outcome -> part.apply(outcome.run().key()))));
  }

  /** Adds a column, declared as in SQL. */
  Schema<R> column(String sql, Function<R, @Nullable Object> value) {
    return add(
        sql,
        (outcome, some, chunk) -> {
          for (int i = 0; i < some.size(); i++) {
            chunk.add(value.apply(some.get(i)));
          }
        });
  }

  /** Adds a column whose value also depends on the run as a whole. */
  Schema<R> column(String sql, BiFunction<RunRow, R, @Nullable Object> value) {
    return add(
        sql,
        (outcome, some, chunk) -> {
          for (int i = 0; i < some.size(); i++) {
            chunk.add(value.apply(outcome.run(), some.get(i)));
          }
        });
  }

  /** Adds a column for each of some counts. */
  Schema<R> counts(List<Measure> measures, Function<R, CallCounts> counts) {
    measures.forEach(measure -> column(measure.sql(), row -> counts.apply(row).get(measure)));
    return this;
  }

  /** Adds a column with what only the outcome holds, so that the driver never gets it. */
  Schema<R> outcomeColumn(String sql, Function<Outcome, @Nullable Object> value) {
    return add(sql, repeating(value));
  }

  private Schema<R> add(String sql, Cells<R> value) {
    columns.add(Column.of(sql));
    values.add(value);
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
    out.write(
        rows.apply(outcome), (some, column, chunk) -> values.get(column).add(outcome, some, chunk));
  }

  private static <R> Cells<R> repeating(Function<Outcome, @Nullable Object> value) {
    return (outcome, some, chunk) -> {
      Object cell = value.apply(outcome);
      for (int i = 0; i < some.size(); i++) {
        chunk.add(cell);
      }
    };
  }
}
