package io.lambo.runner.store.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;

/** Hands the cells of a row to Parquet's writer. */
final class RowWriter extends WriteSupport<@Nullable Object[]> {

  private final Column[] columns;
  private final MessageType schema;

  /** The last text of each column, and its bytes, since a run's key stands in all its rows. */
  private final @Nullable String[] texts;

  private final Binary[] binaries;
  private @Nullable RecordConsumer consumer;

  RowWriter(String table, List<Column> columns) {
    this.columns = columns.toArray(Column[]::new);
    texts = new String[columns.size()];
    binaries = new Binary[columns.size()];
    String fields = columns.stream().map(Column::parquet).collect(Collectors.joining());
    schema = MessageTypeParser.parseMessageType("message " + table + " {" + fields + "}");
  }

  @Override
  public WriteContext init(Configuration hadoop) {
    return new WriteContext(schema, Map.of());
  }

  @Override
  public void prepareForWrite(RecordConsumer given) {
    consumer = given;
  }

  @Override
  public void write(@Nullable Object[] row) {
    RecordConsumer out = Objects.requireNonNull(consumer);
    out.startMessage();
    for (int i = 0; i < columns.length; i++) {
      Object cell = row[i];
      if (cell != null) {
        out.startField(columns[i].name(), i);
        switch (columns[i].type()) {
          case STRING -> out.addBinary(binary(i, (String) cell));
          case INT -> out.addInteger((Integer) cell);
          case BIGINT -> out.addLong((Long) cell);
          case DOUBLE -> out.addDouble((Double) cell);
          case BOOLEAN -> out.addBoolean((Boolean) cell);
          case ARRAY -> writeArray((double[]) cell, out);
        }
        out.endField(columns[i].name(), i);
      }
    }
    out.endMessage();
  }

  private Binary binary(int column, String text) {
    if (!text.equals(texts[column])) {
      texts[column] = text;
      binaries[column] = Binary.fromConstantByteArray(text.getBytes(UTF_8));
    }
    return binaries[column];
  }

  private static void writeArray(double[] entries, RecordConsumer out) {
    out.startGroup();
    if (entries.length > 0) {
      out.startField("list", 0);
      for (double entry : entries) {
        out.startGroup();
        out.startField("element", 0);
        out.addDouble(entry);
        out.endField("element", 0);
        out.endGroup();
      }
      out.endField("list", 0);
    }
    out.endGroup();
  }
}
