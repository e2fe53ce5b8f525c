package io.lambo.runner.store;

import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.recording.RunRow;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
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
final class TableWriter implements Closeable {
  /** Small enough that a query's answer can be fetched a piece at a time. */
  private static final long ROW_GROUP_BYTES = 8L << 20;

  private final ParquetWriter<@Nullable Object[]> writer;

  TableWriter(Table table, Folder folder, String name) throws IOException {
    Builder builder = new Builder(new DurableFile(folder, name), table);
    builder
        .withConf(folder.fs().getConf())
        .withCompressionCodec(CompressionCodecName.SNAPPY)
        .withRowGroupSize(ROW_GROUP_BYTES)
        .withDictionaryEncoding(false)
        // By default the size is first checked after 100 rows, and one point can take megabytes.
        .withMinRowCountForPageSizeCheck(
            table == Table.POINTS ? 1 : ParquetProperties.DEFAULT_MINIMUM_RECORD_COUNT_FOR_CHECK);
    for (Table.Column column : table.columns()) {
      builder.withDictionaryEncoding(
          column.name(), column.type() == Table.Type.STRING || column.type() == Table.Type.INT);
    }
    writer = builder.build();
  }

  /** Appends a row: the key, then the table's other columns in order. */
  void add(RunKey key, @Nullable Object... rest) throws IOException {
    @Nullable Object[] row =
        Arrays.copyOf(
            new Object[] {key.problem(), key.n(), key.form(), key.solver(), key.replicate()},
            5 + rest.length);
    System.arraycopy(rest, 0, row, 5, rest.length);
    writer.write(row);
  }

  void add(RunRow run) throws IOException {
    add(
        run.key(),
        run.status(),
        run.message(),
        run.iterations(),
        run.startValue(),
        run.leastValue(),
        run.gradientNorm(),
        run.values(),
        run.gradients(),
        run.products(),
        run.calls(),
        run.seconds());
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  private static final class Builder extends ParquetWriter.Builder<@Nullable Object[], Builder> {
    private final Table table;

    Builder(OutputFile file, Table table) {
      super(file);
      this.table = table;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Its replacement is not in the Parquet of Spark 3.5.
    protected WriteSupport<@Nullable Object[]> getWriteSupport(Configuration unused) {
      return new Rows(table);
    }
  }

  private static final class Rows extends WriteSupport<@Nullable Object[]> {
    private final Table table;
    private final Table.Column[] columns;
    private final Map<String, Binary> encoded = new HashMap<>();
    private @Nullable RecordConsumer consumer;

    Rows(Table table) {
      this.table = table;
      columns = table.columns().toArray(Table.Column[]::new);
    }

    @Override
    @SuppressWarnings("deprecation") // As above.
    public WriteContext init(Configuration unused) {
      String fields = Arrays.stream(columns).map(Rows::declaration).collect(Collectors.joining());
      return new WriteContext(
          MessageTypeParser.parseMessageType("message " + table.label() + " {" + fields + "}"),
          Map.of());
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

    private static String declaration(Table.Column column) {
      String field =
          switch (column.type()) {
            case STRING -> "binary %s (STRING);";
            case INT -> "int32 %s;";
            case BIGINT -> "int64 %s;";
            case DOUBLE -> "double %s;";
            case BOOLEAN -> "boolean %s;";
            case ARRAY -> "group %s (LIST) { repeated group list { required double element; } }";
          };
      return "optional " + field.formatted(column.name());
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
