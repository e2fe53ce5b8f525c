package io.lambo.runner.store;

import io.lambo.runner.experiment.RunKey;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * Streams some columns of one of our own Parquet files. It is several times quicker than {@link
 * TableReader}.
 */
public final class ColumnCursor {
  private final ColumnReader[] readers;
  private final @Nullable Object[] cells;
  private final @Nullable Binary[] encoded;

  /** Takes rows. */
  @FunctionalInterface
  public interface Sink {
    /** Takes the key, and the other cells in an array that is used again for the next row. */
    void accept(RunKey key, @Nullable Object[] cells) throws IOException;
  }

  private ColumnCursor(ColumnReadStoreImpl store, List<ColumnDescriptor> columns) {
    readers = columns.stream().map(store::getColumnReader).toArray(ColumnReader[]::new);
    cells = new Object[readers.length];
    encoded = new Binary[readers.length];
  }

  /**
   * Passes on each row of a keyed table, and names the file if it is damaged. Rows of one run share
   * their key.
   */
  public static void forEach(FileSystem fs, Path path, List<String> columns, Sink sink)
      throws IOException {
    forEach(fs, fs.getFileStatus(path), columns, sink);
  }

  /** Likewise, for a file that was listed. */
  static void forEach(FileSystem fs, FileStatus listed, List<String> columns, Sink sink)
      throws IOException {
    try (ParquetFileReader file = TableReader.open(fs, listed)) {
      MessageType whole = file.getFileMetaData().getSchema();
      MessageType schema =
          new MessageType(
              whole.getName(),
              Stream.concat(Table.KEY_NAMES.stream(), columns.stream())
                  .map(whole::getType)
                  .toList());
      file.setRequestedSchema(schema);
      for (PageReadStore pages = file.readNextRowGroup();
          pages != null;
          pages = file.readNextRowGroup()) {
        ColumnReadStoreImpl store =
            new ColumnReadStoreImpl(
                pages,
                new GroupRecordConverter(schema).getRootConverter(),
                schema,
                file.getFileMetaData().getCreatedBy());
        List<ColumnDescriptor> all = schema.getColumns();
        int split = Table.KEY_NAMES.size();
        ColumnCursor keys = new ColumnCursor(store, all.subList(0, split));
        ColumnCursor rest = new ColumnCursor(store, all.subList(split, all.size()));
        RunKey key = null;
        for (long row = 0; row < pages.getRowCount(); row++) {
          key = keys.advance() || key == null ? keys.key() : key;
          rest.advance();
          sink.accept(key, rest.cells);
        }
      }
    } catch (RuntimeException e) {
      throw new IOException(listed.getPath() + " is damaged: " + e.getMessage());
    }
  }

  /** Reads the next row, and returns whether it differs from the last. */
  private boolean advance() {
    boolean changed = false;
    for (int i = 0; i < readers.length; i++) {
      ColumnReader reader = readers[i];
      if (reader.getDescriptor().getMaxRepetitionLevel() > 0) {
        cells[i] = list(reader);
        continue;
      }
      Object cell =
          reader.getCurrentDefinitionLevel() < reader.getDescriptor().getMaxDefinitionLevel()
              ? null
              : read(i);
      changed = changed || !Objects.equals(cell, cells[i]);
      cells[i] = cell;
      reader.consume();
    }
    return changed;
  }

  /** Reads a list of doubles, which in our tables is never null or empty. */
  private static double[] list(ColumnReader reader) {
    DoubleStream.Builder entries = DoubleStream.builder();
    do {
      entries.add(reader.getDouble());
      reader.consume();
    } while (reader.getCurrentRepetitionLevel() > 0);
    return entries.build().toArray();
  }

  private Object read(int column) {
    ColumnReader reader = readers[column];
    return switch (reader.getDescriptor().getPrimitiveType().getPrimitiveTypeName()) {
      case INT32 -> reader.getInteger();
      case INT64 -> reader.getLong();
      case DOUBLE -> reader.getDouble();
      case BOOLEAN -> reader.getBoolean();
      default -> text(column, reader.getBinary());
    };
  }

  @SuppressWarnings("ReferenceEquality") // A dictionary gives the same object for the same text.
  private Object text(int column, Binary bytes) {
    Object last = cells[column];
    boolean same = bytes == encoded[column];
    encoded[column] = bytes;
    return same && last != null ? last : bytes.toStringUsingUTF8().intern();
  }

  private RunKey key() {
    return new RunKey(
        (String) filled(0),
        (Integer) filled(1),
        (String) filled(2),
        (String) filled(3),
        (Integer) filled(4));
  }

  private Object filled(int column) {
    return Objects.requireNonNull(cells[column], "a key is null");
  }
}
