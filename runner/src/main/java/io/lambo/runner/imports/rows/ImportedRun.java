package io.lambo.runner.imports.rows;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.recording.rows.CallCounts;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.StagedPart;
import io.lambo.runner.text.Digest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run as a file gives it: a trace in order of iteration, or a single row with its outcome and
 * final value.
 *
 * @param status the status to store in the table {@code runs}
 * @param word the file's own word for how the run ended
 */
public record ImportedRun(
    RunKey key, List<ImportedRow> points, String status, String word, Source source) {
  /**
   * The file that a run comes from.
   *
   * @param unit "line" or "row"
   * @param scored the column that holds the value to score
   * @param numbered whether its iterations are a cost, and not only an order
   * @param restarts whether each row is a run from the start, stopped at another point
   */
  public record Source(
      String file, String unit, ImportColumn scored, boolean numbered, boolean restarts) {}

  public boolean isTrace() {
    return status.equals(RunRow.IMPORTED);
  }

  public ImportedRow first() {
    return points.get(0);
  }

  public ImportedRow last() {
    return points.get(points.size() - 1);
  }

  public String place() {
    return source.unit + " " + first().position();
  }

  public ImportedRun withSize(int n) {
    return new ImportedRun(
        new RunKey(key.problem(), n, key.form(), key.solver(), key.replicate()),
        points,
        status,
        word,
        source);
  }

  public ImportedRun withPoints(List<ImportedRow> others) {
    return new ImportedRun(key, others, status, word, source);
  }

  public BadInput refusal(ImportedRow point, ImportColumn column, String cause) {
    return new BadInput(
        source.file
            + ": "
            + source.unit
            + " "
            + point.position()
            + ", column "
            + column.label()
            + ": "
            + cause);
  }

  /**
   * Returns the run's row for the table {@code runs}. The message of a trace holds a digest, by
   * which a second import recognises the trace.
   */
  public RunRow row() {
    ImportedRow last = last();
    return new RunRow(
        key,
        status,
        isTrace() ? message(true, true) : "as reported: " + word,
        source.numbered && last.iteration() >= 0 ? Integer.valueOf(last.iteration()) : null,
        isTrace() ? known(first().trueValue()) : null,
        points.stream()
            .map(ImportedRow::trueValue)
            .filter(Double::isFinite)
            .min(Double::compare)
            .orElse(null),
        null,
        null,
        CallCounts.ofObjective(
            count(last.values()),
            count(last.gradients()),
            count(last.products()),
            count(last.calls())),
        known(last.seconds()),
        null,
        null);
  }

  /** Whether a stored row is this same run. Costs that the stored row lacks are not compared. */
  public boolean isStoredAs(RunRow stored) {
    if (isTrace()) {
      return stored.message().equals(message(stored.calls() != null, stored.seconds() != null));
    }
    RunRow row = row();
    Stream<Function<RunRow, @Nullable Object>> numbers =
        status.equals(RunRow.REPORTED_FAILED)
            ? Stream.of(RunRow::leastValue)
            : Stream.of(RunRow::leastValue, RunRow::iterations, RunRow::calls, RunRow::seconds);
    return stored.status().equals(status)
        && numbers.allMatch(
            number ->
                number.apply(stored) == null
                    || Objects.equals(number.apply(stored), number.apply(row)));
  }

  public void write(StagedPart part) throws IOException {
    part.add(row());
    for (ImportedRow p : isTrace() ? points : List.<ImportedRow>of()) {
      part.addImported(
          key,
          p.iteration(),
          known(p.f()),
          p.trueValue(),
          count(p.values()),
          count(p.gradients()),
          count(p.products()),
          count(p.calls()),
          known(p.seconds()));
    }
  }

  private String message(boolean calls, boolean seconds) {
    Digest digest = new Digest();
    for (ImportedRow p : points) {
      digest.add(
          ByteBuffer.allocate(36)
              .putInt(p.iteration())
              .putDouble(p.f())
              .putDouble(p.trueValue())
              .putDouble(calls ? p.calls() : Double.NaN)
              .putDouble(seconds ? p.seconds() : Double.NaN)
              .array());
    }
    return "made elsewhere; digest " + digest.hex();
  }

  private static @Nullable Double known(double value) {
    return Double.isNaN(value) ? null : value;
  }

  private static @Nullable Long count(double value) {
    return Double.isNaN(value) ? null : (long) value;
  }
}
