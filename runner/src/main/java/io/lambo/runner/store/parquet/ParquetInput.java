package io.lambo.runner.store.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Streams some columns of a Parquet file, ours or anyone's, without starting Spark.
 *
 * <p>A cell is null, a boxed number or boolean, a string, a {@link BigDecimal}, or for a nested
 * column an array of the doubles in its first leaf.
 */
public final class ParquetInput implements Closeable {
  private final ParquetFileReader file;
  private final MessageType schema;
  private MessageType selected;
  private List<String> names = List.of();
  private @Nullable ColumnValues[] columns = {};
  private @Nullable Object[] cells = {};
  private long leftInRowGroup;

  /** Opens a file that was listed. No column is selected yet. */
  public ParquetInput(FileSystem fs, FileStatus listed) throws IOException {
    ParquetReadOptions options =
        HadoopReadOptions.builder(fs.getConf())
            .usePageChecksumVerification()
            .withCodecFactory(new Codecs(fs.getConf()))
            .build();
    file = open(new ParquetSource(fs, listed), options);
    schema = file.getFileMetaData().getSchema();
    selected = schema;
  }

  /** Returns all the columns that the file has. */
  public List<Type> fields() {
    return schema.getFields();
  }

  /** Returns what the file's writer has noted in it. */
  public Map<String, String> metadata() {
    return file.getFileMetaData().getKeyValueMetaData();
  }

  /** Chooses the columns to read, before the first row. One that the file lacks is always null. */
  public void select(List<String> wanted) {
    names = wanted;
    selected =
        new MessageType(
            schema.getName(),
            wanted.stream().filter(schema::containsField).map(schema::getType).toList());
    file.setRequestedSchema(selected);
    columns = new ColumnValues[wanted.size()];
    cells = new Object[wanted.size()];
  }

  /**
   * Returns the next row in an array that is used again for the row after it, or null at the end.
   */
  public @Nullable Object @Nullable [] next() throws IOException {
    while (leftInRowGroup == 0) {
      PageReadStore pages = file.readNextRowGroup();
      if (pages == null) {
        return null;
      }
      beginRowGroup(pages);
    }
    leftInRowGroup--;
    for (int i = 0; i < columns.length; i++) {
      ColumnValues column = columns[i];
      cells[i] = column == null ? null : column.next();
    }
    return cells;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static ParquetFileReader open(InputFile source, ParquetReadOptions options)
      throws IOException {
    try {
      return ParquetFileReader.open(source, options);
    } catch (RuntimeException e) {
      return ParquetFileReader.open(PlainFooter.of(source).orElseThrow(() -> e), options);
    }
  }

  private void beginRowGroup(PageReadStore pages) {
    ColumnReadStoreImpl store =
        new ColumnReadStoreImpl(
            pages,
            new GroupRecordConverter(selected).getRootConverter(),
            selected,
            file.getFileMetaData().getCreatedBy());
    Arrays.fill(columns, null);
    for (ColumnDescriptor leaf : selected.getColumns()) {
      String name = leaf.getPath()[0];
      int place = names.indexOf(name);
      if (columns[place] == null) {
        columns[place] = new ColumnValues(selected.getType(name), store.getColumnReader(leaf));
      }
    }
    leftInRowGroup = pages.getRowCount();
  }
}
