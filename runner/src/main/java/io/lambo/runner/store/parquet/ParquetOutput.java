package io.lambo.runner.store.parquet;

import io.lambo.runner.system.files.Folder;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.jspecify.annotations.Nullable;

/** Writes rows of one table to one Parquet file, without Spark SQL. */
public final class ParquetOutput implements Closeable {

  /**
   * The size of a row group, small enough that a query's answer can be fetched a piece at a time.
   */
  private static final long ROW_GROUP_BYTES = 8L << 20;

  private final DurableFile file;
  private final ParquetWriter<@Nullable Object[]> writer;
  private boolean hasPartOfARow;

  /** Creates the file. The name of the table goes into its schema. */
  public ParquetOutput(Folder folder, String name, String table, List<Column> columns)
      throws IOException {
    file = new DurableFile(folder, name);
    Builder builder =
        new Builder(file, new RowWriter(table, columns))
            .withConf(folder.fs().getConf())
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .withDictionaryEncoding(false)
            // A single row with an array may take megabytes.
            .withMinRowCountForPageSizeCheck(1);
    columns.stream()
        .filter(column -> column.type() != Column.Type.DOUBLE)
        .forEach(column -> builder.withDictionaryEncoding(column.name(), true));
    writer = builder.build();
  }

  /** Appends a row, with a cell for each column. The caller may then use the array again. */
  public void write(@Nullable Object[] row) throws IOException {
    hasPartOfARow = true;
    writer.write(row);
    hasPartOfARow = false;
  }

  /**
   * Finishes the file. After a failed write the columns may differ in length, so the file then gets
   * no footer.
   */
  @Override
  public void close() throws IOException {
    try (file) {
      if (!hasPartOfARow) {
        writer.close();
      }
    }
  }

  private static final class Builder extends ParquetWriter.Builder<@Nullable Object[], Builder> {

    private final RowWriter rows;

    Builder(OutputFile file, RowWriter rows) {
      super(file);
      this.rows = rows;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    protected RowWriter getWriteSupport(Configuration hadoop) {
      return rows;
    }
  }
}
