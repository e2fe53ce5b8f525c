package io.lambo.runner.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Streams the rows of one Parquet file, without starting Spark. */
public final class TableReader implements Closeable {
  private final ParquetFileReader file;
  private final MessageType schema;
  private @Nullable RecordReader<Group> rowGroup;
  private long leftInGroup;

  /** Opens the file. */
  public TableReader(FileSystem fs, Path path) throws IOException {
    file = open(fs, fs.getFileStatus(path));
    schema = file.getFileMetaData().getSchema();
  }

  /** Passes each row of one of our own files on, and names the file if it is damaged. */
  public static void forEach(FileSystem fs, Path path, Consumer<Group> sink) throws IOException {
    try (TableReader reader = new TableReader(fs, path)) {
      for (Group row = reader.next(); row != null; row = reader.next()) {
        sink.accept(row);
      }
    } catch (RuntimeException e) {
      throw new IOException(path + " is damaged: " + e.getMessage());
    }
  }

  static ParquetFileReader open(FileSystem fs, FileStatus file) throws IOException {
    return ParquetFileReader.open(
        new ParquetSource(fs, file),
        HadoopReadOptions.builder(fs.getConf())
            .usePageChecksumVerification()
            .withCodecFactory(new Codecs(fs.getConf()))
            .build());
  }

  /** Returns the columns. */
  public MessageType schema() {
    return schema;
  }

  /** Returns the next row, or null at the end. */
  public @Nullable Group next() throws IOException {
    while (rowGroup == null || leftInGroup == 0) {
      PageReadStore pages = file.readNextRowGroup();
      if (pages == null) {
        return null;
      }
      rowGroup =
          new ColumnIOFactory()
              .getColumnIO(schema)
              .getRecordReader(pages, new GroupRecordConverter(schema));
      leftInGroup = pages.getRowCount();
    }
    leftInGroup--;
    return rowGroup.read();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
