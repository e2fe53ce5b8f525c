package io.lambo.runner.imports;

import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.store.Folder;
import io.lambo.runner.store.TableReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** A Parquet file. Its values pass through text, which loses no digit, to be checked like CSV's. */
final class ParquetSheet implements Sheet {
  private final TableReader reader;
  private final List<Type> fields;
  private final boolean[] wanted;
  private long row;

  ParquetSheet(Folder file) throws IOException {
    reader = new TableReader(file.fs(), file.path());
    fields = reader.schema().getFields();
    wanted = new boolean[fields.size()];
    for (int i = 0; i < wanted.length; i++) {
      wanted[i] = isPlain(fields.get(i)) || Column.of(fields.get(i).getName()).isPresent();
    }
  }

  @Override
  public List<String> headings() {
    return fields.stream().map(Type::getName).toList();
  }

  @Override
  public @Nullable List<String> next() throws IOException {
    Group values = reader.next();
    if (values == null) {
      return null;
    }
    row++;
    return IntStream.range(0, fields.size())
        .mapToObj(
            i ->
                wanted[i] && values.getFieldRepetitionCount(i) > 0
                    ? Sheet.clean(text(values, i))
                    : "")
        .toList();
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

  private String text(Group values, int i) {
    Type field = fields.get(i);
    LogicalTypeAnnotation meaning = field.getLogicalTypeAnnotation();
    if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      boolean packed = field.asPrimitiveType().getPrimitiveTypeName().name().startsWith("INT");
      BigInteger digits =
          packed
              ? new BigInteger(values.getValueToString(i, 0))
              : new BigInteger(values.getBinary(i, 0).getBytes());
      return new BigDecimal(digits, decimal.getScale()).toString();
    }
    if (!isPlain(field)) {
      throw new BadInput(
          "row "
              + row
              + ", column "
              + field.getName()
              + ": expected text or a number, not "
              + field.toString().replaceAll("\\s+", " "));
    }
    String text = values.getValueToString(i, 0);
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
        && !field.isRepetition(Type.Repetition.REPEATED)
        && (meaning == null
            || meaning instanceof LogicalTypeAnnotation.StringLogicalTypeAnnotation
            || meaning instanceof LogicalTypeAnnotation.EnumLogicalTypeAnnotation
            || meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation
            || meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation);
  }
}
