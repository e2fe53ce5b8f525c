package io.lambo.runner.imports.formats;

import io.lambo.runner.imports.sheets.Sheet;
import io.lambo.runner.store.parquet.ParquetInput;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** A Parquet file. Its values pass through text, which loses no digit, to be checked like CSV's. */
final class ParquetSheet implements Sheet {
  private final ParquetInput reader;
  private final List<Type> fields;
  private final List<String> wanted;
  private final Map<String, Integer> durations;
  private long row;

  ParquetSheet(Folder file) throws IOException {
    reader = new ParquetInput(file.fs(), file.fs().getFileStatus(file.path()));
    fields = reader.fields();
    durations = Durations.places(fields, reader.metadata());
    wanted =
        fields.stream()
            .filter(field -> field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED))
            .map(Type::getName)
            .toList();
    reader.select(wanted);
  }

  @Override
  public List<String> headings() {
    return fields.stream().map(Type::getName).toList();
  }

  @Override
  public @Nullable List<String> next() throws IOException {
    @Nullable Object[] cells = reader.next();
    if (cells == null) {
      return null;
    }
    row++;
    List<String> texts = new ArrayList<>();
    for (Type field : fields) {
      int place = wanted.indexOf(field.getName());
      Object cell = place < 0 ? UNREADABLE : cells[place];
      texts.add(cell == null ? "" : text(field, cell));
    }
    return texts;
  }

  @Override
  public long position() {
    return row;
  }

  @Override
  public String unit() {
    return "row";
  }

  @Override
  public boolean favoursPoint() {
    return true;
  }

  @Override
  public boolean isTyped() {
    return true;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private String text(Type field, Object cell) {
    LogicalTypeAnnotation meaning = field.getLogicalTypeAnnotation();
    Integer places = durations.get(field.getName());
    if (places != null && cell instanceof Number ticks) {
      // Written as h:mm:ss, a duration is read in seconds, whatever unit its heading names.
      return (ticks.longValue() < 0 ? "" : "0:00:")
          + BigDecimal.valueOf(ticks.longValue(), places).toPlainString();
    } else if (!isPlain(field)) {
      return UNREADABLE;
    }
    String text = cell.toString();
    if (meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole
        && !whole.isSigned()) {
      return whole.getBitWidth() == Long.SIZE
          ? Long.toUnsignedString(Long.parseLong(text))
          : Integer.toUnsignedString(Integer.parseInt(text));
    }
    return Sheet.clean(text);
  }

  private static boolean isPlain(Type field) {
    LogicalTypeAnnotation meaning = field.getLogicalTypeAnnotation();
    return field.isPrimitive()
        && field.asPrimitiveType().getPrimitiveTypeName() != PrimitiveType.PrimitiveTypeName.INT96
        && !field.isRepetition(Type.Repetition.REPEATED)
        && (meaning == null
            // The Parquet of Spark 3.5 has no class for this type.
            || meaning.toString().equals("FLOAT16")
            || meaning instanceof LogicalTypeAnnotation.StringLogicalTypeAnnotation
            || meaning instanceof LogicalTypeAnnotation.EnumLogicalTypeAnnotation
            || meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation
            || meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation);
  }
}
