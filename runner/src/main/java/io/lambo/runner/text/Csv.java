package io.lambo.runner.text;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes CSV in which text stays text, also in a spreadsheet. */
public final class Csv implements Rows {
  private final CsvWriter writer;

  /** Writes to a stream that the caller flushes and closes. */
  public Csv(Writer out) {
    writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
  }

  /**
   * Writes one row. Null is an empty field, and text that looks like a formula gets a leading '.
   */
  @Override
  public void row(List<? extends @Nullable Object> values) {
    List<String> fields = new ArrayList<>();
    for (Object value : values) {
      String text = value == null ? "" : value.toString();
      boolean formula =
          !(value instanceof Number)
              && !text.isBlank()
              && "=+-@".indexOf(text.stripLeading().charAt(0)) >= 0;
      fields.add(formula ? "'" + text : text);
    }
    writer.writeRecord(fields);
  }
}
