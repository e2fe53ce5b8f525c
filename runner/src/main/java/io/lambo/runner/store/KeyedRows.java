package io.lambo.runner.store;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.versions.RunId;
import io.lambo.runner.store.parquet.Column;
import io.lambo.runner.store.parquet.ParquetInput;
import io.lambo.runner.system.files.Folder;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Reads rows of lambo's own tables, each with the key of its run or instance. */
public final class KeyedRows implements Closeable {
  /** The columns that name a run. */
  public static final List<String> KEY_NAMES = Schema.KEY.stream().map(Column::name).toList();

  private static final int KEY_SIZE = KEY_NAMES.size();

  private final Path path;
  private final ParquetInput input;
  private final @Nullable Object[] keyCells = new Object[KEY_SIZE];
  private final @Nullable Object[] cells;
  private @Nullable RunKey key;

  /** Receives the rows of a file, one at a time. */
  @FunctionalInterface
  public interface Sink {
    /** Receives a row's key and its other cells. The array is reused for the next row. */
    void accept(RunKey key, @Nullable Object[] cells) throws IOException;
  }

  private KeyedRows(FileSystem fs, FileStatus file, List<String> columns) throws IOException {
    path = file.getPath();
    cells = new Object[columns.size()];
    try {
      input = new ParquetInput(fs, file);
      input.select(Stream.concat(KEY_NAMES.stream(), columns.stream()).toList());
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  /** Opens some columns of a file. A column that is newer than the file is null. */
  public static KeyedRows open(URI file, Configuration hadoop, List<String> columns)
      throws IOException {
    Folder source = Folder.of(new Path(file), hadoop);
    return new KeyedRows(source.fs(), source.fs().getFileStatus(source.path()), columns);
  }

  /** Passes the given columns of each row of a file to the sink. */
  public static void forEach(FileSystem fs, Path path, List<String> columns, Sink sink)
      throws IOException {
    forEach(fs, fs.getFileStatus(path), columns, sink);
  }

  /**
   * Passes the given columns of each row to the sink, for a file that a worker knows by its URI.
   */
  public static void forEach(URI file, Configuration hadoop, List<String> columns, Sink sink)
      throws IOException {
    Folder source = Folder.of(new Path(file), hadoop);
    forEach(source.fs(), source.path(), columns, sink);
  }

  /**
   * Passes the given columns of each row to the sink, for a file whose status is known from a
   * listing.
   */
  public static void forEach(FileSystem fs, FileStatus file, List<String> columns, Sink sink)
      throws IOException {
    try (KeyedRows rows = new KeyedRows(fs, file, columns)) {
      for (RunKey key = rows.next(); key != null; key = rows.next()) {
        sink.accept(key, rows.cells);
      }
    }
  }

  /** Moves to the next row and returns its key, or null at the end. */
  public @Nullable RunKey next() throws IOException {
    try {
      @Nullable Object[] row = input.next();
      if (row == null) {
        return null;
      }
      if (key == null || !Arrays.equals(row, 0, KEY_SIZE, keyCells, 0, KEY_SIZE)) {
        System.arraycopy(row, 0, keyCells, 0, KEY_SIZE);
        key = key(keyCells);
      }
      System.arraycopy(row, KEY_SIZE, cells, 0, cells.length);
      return key;
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  /** Returns the cells of the current row, in an array that is used again for the next. */
  public @Nullable Object[] cells() {
    return cells;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  /** Returns the given columns, followed by the two that hold the versions of an earlier run. */
  public static List<String> withVersions(List<String> columns) {
    return Stream.concat(columns.stream(), PartKind.VERSION_COLUMNS.stream().map(Column::name))
        .toList();
  }

  /**
   * Returns the run of a row in a part of earlier versions. The cells must have been read with the
   * columns of {@link #withVersions}.
   */
  public static RunId earlierRun(RunKey key, @Nullable Object[] cells) {
    int last = cells.length - 1;
    return new RunId(key, (Integer) filled(cells[last - 1]), (Integer) filled(cells[last]));
  }

  /** Makes a key from the cells of {@link #KEY_NAMES}. An instance has no solver. */
  private static RunKey key(@Nullable Object[] cells) {
    return new RunKey(
        text(cells[0]),
        (Integer) filled(cells[1]),
        text(cells[2]),
        cells[3] == null ? "" : text(cells[3]),
        (Integer) filled(cells[4]));
  }

  private IOException damaged(RuntimeException cause) {
    return new IOException(path + " is damaged: " + cause.getMessage());
  }

  private static String text(@Nullable Object cell) {
    return (String) filled(cell);
  }

  private static Object filled(@Nullable Object cell) {
    return Objects.requireNonNull(cell, "a key is null");
  }
}
