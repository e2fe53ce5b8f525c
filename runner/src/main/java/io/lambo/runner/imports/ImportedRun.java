package io.lambo.runner.imports;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.formats.ImportColumn;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.StagedPart;
import io.lambo.runner.text.Digest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run as a file gives it: a trace in order of iteration, or a single row with its outcome.
 *
 * @param status that of the table runs
 * @param word how the file says that it ended
 */
record ImportedRun(
    RunKey key, List<ImportedRow> points, String status, String word, Source source) {
  /**
   * A file.
   *
   * @param unit "line" or "row"
   * @param scored the column that holds the value to score
   * @param numbered whether its iterations are a cost, and not only an order
   */
  record Source(String file, String unit, ImportColumn scored, boolean numbered) {}

  boolean isTrace() {
    return status.equals(RunRow.IMPORTED);
  }

  ImportedRow first() {
    return points.get(0);
  }

  ImportedRow last() {
    return points.get(points.size() - 1);
  }

  String place() {
    return source.unit + " " + first().position();
  }

  ImportedRun withSize(int n) {
    return new ImportedRun(
        new RunKey(key.problem(), n, key.form(), key.solver(), key.replicate()),
        points,
        status,
        word,
        source);
  }

  BadInput refusal(ImportedRow point, ImportColumn column, String cause) {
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
   * Returns its row of runs. The message of a trace holds a digest, by which a second import knows
   * it again.
   */
  RunRow row() {
    ImportedRow last = last();
    return new RunRow(
        key,
        status,
        isTrace() ? message(true, true) : "as reported: " + word,
        source.numbered && last.iteration() >= 0 ? Integer.valueOf(last.iteration()) : null,
        known(first().trueValue()),
        points.stream()
            .map(ImportedRow::trueValue)
            .filter(Double::isFinite)
            .min(Double::compare)
            .orElse(null),
        null,
        count(last.values()),
        count(last.gradients()),
        count(last.products()),
        count(last.calls()),
        known(last.seconds()));
  }

  /** Whether it is stored already, if perhaps by a lambo that did not read all its costs. */
  boolean isStoredAs(RunRow stored) {
    return isTrace()
        ? stored.message().equals(message(stored.calls() != null, stored.seconds() != null))
        : stored.equals(row());
  }

  void write(StagedPart part) throws IOException {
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
