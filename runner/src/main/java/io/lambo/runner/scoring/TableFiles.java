package io.lambo.runner.scoring;

import io.lambo.runner.execution.parallel.Cursor;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import io.lambo.runner.store.parquet.ParquetInput;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a stored table, with one of its files open at a time. */
final class TableFiles implements Cursor<@Nullable Object[]> {
  private final FileSystem fs;
  private final List<String> columns;
  private final Iterator<Path> files;
  private @Nullable Path file;
  private @Nullable ParquetInput input;

  TableFiles(Snapshot snapshot, Table table) {
    fs = snapshot.folder().fs();
    columns = table.columnNames();
    files = snapshot.files(table).iterator();
  }

  @Override
  public @Nullable Object @Nullable [] next() throws IOException {
    try {
      while (input != null || files.hasNext()) {
        if (input == null) {
          file = files.next();
          input = new ParquetInput(fs, fs.getFileStatus(file));
          input.select(columns);
        }
        @Nullable Object[] row = input.next();
        if (row != null) {
          return row.clone();
        }
        close();
      }
      return null;
    } catch (RuntimeException e) {
      throw new IOException(file + " is damaged: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() throws IOException {
    if (input != null) {
      input.close();
      input = null;
    }
  }
}
