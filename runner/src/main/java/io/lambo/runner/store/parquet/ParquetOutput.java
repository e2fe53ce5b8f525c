package io.lambo.runner.store.parquet;

import io.lambo.runner.files.Folder;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;

/** Writes rows of one table to one Parquet file, without Spark SQL. */
public final class ParquetOutput implements Closeable {
  /** Small enough that a query's answer can be fetched a piece at a time. */
  private static final long ROW_GROUP_BYTES = 8L << 20;

  private final ParquetWriter<@Nullable Object[]> writer;

  /** Creates the file. The name of the table goes into its schema. */
  public ParquetOutput(Folder folder, String name, String table, List<Column> columns)
      throws IOException {
    boolean hasArrays = columns.stream().anyMatch(column -> column.type() == Column.Type.ARRAY);
    Builder builder = new Builder(new DurableFile(folder, name), new Rows(table, columns));
    builder
        .withConf(folder.fs().getConf())
        .withCompressionCodec(CompressionCodecName.SNAPPY)
        .withRowGroupSize(ROW_GROUP_BYTES)
        .withDictionaryEncoding(false)
        // By default the size is first checked after 100 rows, and one array can take megabytes.
        .withMinRowCountForPageSizeCheck(
            hasArrays ? 1 : ParquetProperties.DEFAULT_MINIMUM_RECORD_COUNT_FOR_CHECK);
    for (Column column : columns) {
      builder.withDictionaryEncoding(
          column.name(), column.type() == Column.Type.STRING || column.type() == Column.Type.INT);
    }
    writer = builder.build();
  }

  /** Appends a row, with a cell for each column. */
  public void write(@Nullable Object[] row) throws IOException {
    writer.write(row);
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  private static final class Builder extends ParquetWriter.Builder<@Nullable Object[], Builder> {
    private final Rows rows;

    Builder(OutputFile file, Rows rows) {
      super(file);
      this.rows = rows;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Its replacement is not in the Parquet of Spark 3.5.
    protected WriteSupport<@Nullable Object[]> getWriteSupport(Configuration unused) {
      return rows;
    }
  }

  private static final class Rows extends WriteSupport<@Nullable Object[]> {
    private final String table;
    private final Column[] columns;
    private final Map<String, Binary> encoded = new HashMap<>();
    private @Nullable RecordConsumer consumer;

    Rows(String table, List<Column> columns) {
      this.table = table;
      this.columns = columns.toArray(Column[]::new);
    }

    @Override
    @SuppressWarnings("deprecation") // As above.
    public WriteContext init(Configuration unused) {
      String fields = Arrays.stream(columns).map(Column::parquet).collect(Collectors.joining());
      return new WriteContext(
          MessageTypeParser.parseMessageType("message " + table + " {" + fields + "}"), Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer recordConsumer) {
      consumer = recordConsumer;
    }

    @Override
    public void write(@Nullable Object[] row) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      out.startMessage();
      for (int i = 0; i < columns.length; i++) {
        Object value = row[i];
        if (value != null) {
          out.startField(columns[i].name(), i);
          switch (columns[i].type()) {
            case STRING ->
                out.addBinary(encoded.computeIfAbsent((String) value, Binary::fromString));
            case INT -> out.addInteger((Integer) value);
            case BIGINT -> out.addLong((Long) value);
            case DOUBLE -> out.addDouble((Double) value);
            case BOOLEAN -> out.addBoolean((Boolean) value);
            case ARRAY -> addList((double[]) value, out);
          }
          out.endField(columns[i].name(), i);
        }
      }
      out.endMessage();
    }

    /** Writes Parquet's standard list, of three levels. */
    private static void addList(double[] entries, RecordConsumer out) {
      out.startGroup();
      out.startField("list", 0);
      for (double entry : entries) {
        out.startGroup();
        out.startField("element", 0);
        out.addDouble(entry);
        out.endField("element", 0);
        out.endGroup();
      }
      out.endField("list", 0);
      out.endGroup();
    }
  }

  /** A file that is on disk, and not only in the system's cache, once it is closed. */
  private record DurableFile(Folder folder, String name) implements OutputFile {

    @Override
    public PositionOutputStream create(long blockSizeHint) throws IOException {
      FSDataOutputStream out = folder.create(name);
      return new org.apache.parquet.io.DelegatingPositionOutputStream(out) {
        @Override
        public long getPos() {
          return out.getPos();
        }

        @Override
        public void close() throws IOException {
          try (out) {
            Folder.sync(out);
          }
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
      return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
