package io.lambo.runner.imports.formats;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.files.Folder;
import io.lambo.runner.store.parquet.ParquetInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** A Parquet file. Its values pass through text, which loses no digit, to be checked like CSV's. */
public final class ParquetSheet implements Sheet {
  private final ParquetInput reader;
  private final List<Type> fields;
  private final List<String> wanted;
  private long row;

  ParquetSheet(Folder file) throws IOException {
    reader = new ParquetInput(file.fs(), file.fs().getFileStatus(file.path()));
    fields = reader.fields();
    wanted =
        fields.stream()
            .filter(field -> isPlain(field) || ImportColumn.of(field.getName()).isPresent())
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
      Object cell = place < 0 ? null : cells[place];
      texts.add(cell == null ? "" : Sheet.clean(text(field, cell)));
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
  public void close() throws IOException {
    reader.close();
  }

  private String text(Type field, Object cell) {
    LogicalTypeAnnotation meaning = field.getLogicalTypeAnnotation();

    if (!isPlain(field)) {
      throw new BadInput(
          "row "
              + row
              + ", column "
              + field.getName()
              + ": expected text or a number, not "
              + field.toString().replaceAll("\\s+", " "));
    }
    String text = cell.toString();
    if (meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole
        && !whole.isSigned()) {
      return whole.getBitWidth() == Long.SIZE
          ? Long.toUnsignedString(Long.parseLong(text))
          : Integer.toUnsignedString(Integer.parseInt(text));
    }
    return text;
  }

  private static boolean isPlain(Type field) {
    LogicalTypeAnnotation meaning = field.getLogicalTypeAnnotation();
    return field.isPrimitive()
        && field.asPrimitiveType().getPrimitiveTypeName() != PrimitiveType.PrimitiveTypeName.INT96
        && !field.isRepetition(Type.Repetition.REPEATED)
        && (meaning == null
            || meaning instanceof LogicalTypeAnnotation.StringLogicalTypeAnnotation
            || meaning instanceof LogicalTypeAnnotation.EnumLogicalTypeAnnotation
            || meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation
            || meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation);
  }
}
