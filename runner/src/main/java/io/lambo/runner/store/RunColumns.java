package io.lambo.runner.store;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.CallCounts;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.parquet.Column;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The columns of the table runs: how a {@link RunRow} is written to them, and read from them. */
public final class RunColumns {

  static final Schema<RunRow> SCHEMA = new Schema<>(outcome -> List.of(outcome.run()));

  /** The names of the columns that a row is read from, in the order of their cells. */
  private static final List<String> READ = new ArrayList<>();

  // Each line adds a column to the schema, so their order is that of the table. Use field for a
  // part of RunRow, and SCHEMA.column for a value that lambo never reads back.
  private static final Field<String> STATUS = field("status STRING", RunRow::status);
  private static final Field<String> MESSAGE = field("message STRING", RunRow::message);
  private static final Field<Integer> ITERATIONS = field("iterations INT", RunRow::iterations);
  private static final Field<Double> F_START = field("f_start DOUBLE", RunRow::startValue);
  private static final Field<Double> F_MIN = field("f_min DOUBLE", RunRow::leastValue);
  private static final Field<Double> GRAD_NORM = field("grad_norm DOUBLE", RunRow::gradientNorm);
  private static final List<Field<Long>> COUNTS = new ArrayList<>(counts(Schema.FIRST_COUNTS));
  private static final Field<Double> SECONDS = field("seconds DOUBLE", RunRow::seconds);
  private static final Field<Double> VIOLATION_START =
      field("violation_start DOUBLE", RunRow::startViolation);
  private static final Field<Double> VIOLATION = field("violation DOUBLE", RunRow::violation);

  static {
    COUNTS.addAll(counts(Schema.LATER_COUNTS));
    // A traceback is no part of a RunRow, since the driver holds every RunRow in memory.
    SCHEMA.column("traceback STRING", (outcome, run) -> withoutSourceLines(outcome.traceback()));
  }

  private static final Field<Double> F_FINAL = field("f_final DOUBLE", RunRow::finalValue);
  private static final Field<Double> EPOCHS =
      field(Measure.EPOCHS.sql(), run -> run.counts().epochs());

  /** A column, by the place of its cell. */
  private record Field<T>(int place) {

    @SuppressWarnings("unchecked") // The column was written from a T.
    @Nullable T in(@Nullable Object[] cells) {
      return (T) cells[place];
    }
  }

  private RunColumns() {}

  /** Returns the columns whose cells {@link #row} takes. */
  public static List<String> names() {
    return Collections.unmodifiableList(READ);
  }

  public static RunRow row(RunKey key, @Nullable Object[] cells) {
    return new RunRow(
        key,
        String.valueOf(STATUS.in(cells)),
        String.valueOf(MESSAGE.in(cells)),
        ITERATIONS.in(cells),
        F_START.in(cells),
        F_MIN.in(cells),
        F_FINAL.in(cells),
        GRAD_NORM.in(cells),
        CallCounts.of(measure -> COUNTS.get(measure.place()).in(cells), EPOCHS.in(cells)),
        SECONDS.in(cells),
        VIOLATION_START.in(cells),
        VIOLATION.in(cells));
  }

  /**
   * Removes the lines of source code from a traceback, so that a directory can be published. Python
   * indents such a line by four spaces, and in an exception group it puts a bar before them.
   */
  static @Nullable String withoutSourceLines(@Nullable String traceback) {
    return traceback == null
        ? null
        : traceback.replaceAll("(?m)^( *\\| {5}| {4}(?! *(\\| |\\|$|\\+-))).*\\n?", "");
  }

  private static <T> Field<T> field(String sql, Function<RunRow, @Nullable T> value) {
    SCHEMA.column(sql, run -> value.apply(run));
    READ.add(Column.of(sql).name());
    return new Field<>(READ.size() - 1);
  }

  private static List<Field<Long>> counts(List<Measure> measures) {
    return measures.stream()
        .map(each -> RunColumns.<Long>field(each.sql(), run -> run.counts().get(each)))
        .toList();
  }
}
