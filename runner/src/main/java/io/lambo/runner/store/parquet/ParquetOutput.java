package io.lambo.runner.store.parquet;

import io.lambo.runner.files.Folder;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;

/** Writes rows of one table to one Parquet file, without Spark SQL. */
public final class ParquetOutput implements Closeable {
  /** Small enough that a query's answer can be fetched a piece at a time. */
  private static final long ROW_GROUP_BYTES = 8L << 20;

  /** The size of a row group is checked after so many rows. An array may take megabytes. */
  private static final int ROWS_BETWEEN_CHECKS = 1_000;

  /** A file of fewer rows compresses badly, and its footer would be most of it. */
  private static final int FEWEST_ROWS_TO_APPEND = 1_000;

  private final List<Column> columns;
  private final MessageType schema;
  private final DurableFile target;
  private final ParquetFileWriter file;
  private final ColumnChunk[] chunks;
  private int buffered;
  private boolean unusable;

  /** The cells of some rows, a column at a time. */
  @FunctionalInterface
  public interface Rows<R> {
    /** Adds a cell for each of the rows to the column at this position. */
    void addCells(List<R> rows, int column, ColumnChunk chunk);
  }

  /** Creates the file. The name of the table goes into its schema. */
  public ParquetOutput(Folder folder, String name, String table, List<Column> columns)
      throws IOException {
    this.columns = columns;
    String fields = columns.stream().map(Column::parquet).collect(Collectors.joining());
    schema = MessageTypeParser.parseMessageType("message " + table + " {" + fields + "}");
    target = new DurableFile(folder, name);
    file =
        new ParquetFileWriter(
            target,
            schema,
            ParquetFileWriter.Mode.CREATE,
            ROW_GROUP_BYTES,
            /* maxPaddingSize= */ 0,
            ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
            ParquetProperties.DEFAULT_STATISTICS_TRUNCATE_LENGTH,
            /* pageWriteChecksumEnabled= */ true);
    file.start();
    chunks = new ColumnChunk[columns.size()];
    clear();
  }

  /** Appends a row, with a cell for each column. */
  public void write(@Nullable Object[] row) throws IOException {
    write(Collections.singletonList(row), (rows, column, chunk) -> chunk.add(row[column]));
  }

  /** Appends at most so many of some rows, which have no arrays. */
  public void write(Iterator<@Nullable Object[]> rows, long most) throws IOException {
    List<@Nullable Object[]> batch = new ArrayList<>();
    for (long count = 1; count <= most && rows.hasNext(); count++) {
      batch.add(rows.next());
      if (batch.size() == ROWS_BETWEEN_CHECKS || count == most || !rows.hasNext()) {
        write(batch, (some, column, chunk) -> some.forEach(row -> chunk.add(row[column])));
        batch.clear();
      }
    }
  }

  /** Appends some rows. Those with arrays should come one at a time. */
  public <R> void write(List<R> rows, Rows<R> cells) throws IOException {
    for (int from = 0; from < rows.size(); from += ROWS_BETWEEN_CHECKS) {
      List<R> some = rows.subList(from, Math.min(rows.size(), from + ROWS_BETWEEN_CHECKS));
      unusable = true;
      long bytes = 0;
      for (int column = 0; column < chunks.length; column++) {
        cells.addCells(some, column, chunks[column]);
        bytes += chunks[column].bytes();
      }
      buffered += some.size();
      if (bytes >= ROW_GROUP_BYTES) {
        endRowGroup();
      }
      unusable = false;
    }
  }

  /**
   * Appends the row groups of another file as they are, if it has the same columns and is not
   * small. Returns whether it did.
   */
  public boolean append(FileSystem fs, FileStatus other) throws IOException {
    try (ParquetInput input = new ParquetInput(fs, other)) {
      if (!input.fields().equals(schema.getFields()) || input.rows() < FEWEST_ROWS_TO_APPEND) {
        return false;
      }
      input.checkPages();
      unusable = true;
      endRowGroup();
      input.appendTo(file);
      unusable = false;
      return true;
    } catch (RuntimeException e) {
      throw new IOException(other.getPath() + " is damaged: " + e.getMessage());
    }
  }

  /** After a failure the columns may differ in length, so the file then gets no footer. */
  @Override
  public void close() throws IOException {
    try (target) {
      if (!unusable) {
        unusable = true;
        endRowGroup();
        file.end(Map.of());
      }
    }
  }

  private void endRowGroup() throws IOException {
    if (buffered > 0) {
      file.startBlock(buffered);
      for (ColumnChunk chunk : chunks) {
        chunk.writeTo(file, buffered);
      }
      file.endBlock();
      clear();
    }
  }

  private void clear() {
    List<ColumnDescriptor> leaves = schema.getColumns();
    Arrays.setAll(chunks, i -> new ColumnChunk(columns.get(i).type(), leaves.get(i)));
    buffered = 0;
  }
}
