package io.lambo.runner.store.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.stream.DoubleStream;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The values of one column in one row group, a row at a time. */
final class ColumnValues {
  private final ColumnReader reader;
  private final PrimitiveTypeName type;
  private final @Nullable DecimalLogicalTypeAnnotation decimal;
  private final boolean nested;
  private final boolean required;
  private final int definedLevel;
  private @Nullable Binary lastBytes;
  private String lastText = "";

  /** Takes a column of the schema, and the reader of its first leaf. */
  ColumnValues(Type field, ColumnReader reader) {
    this.reader = reader;
    type = reader.getDescriptor().getPrimitiveType().getPrimitiveTypeName();
    decimal =
        field.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation given
            ? given
            : null;
    nested = !field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED);
    required = field.isRepetition(Type.Repetition.REQUIRED);
    definedLevel = reader.getDescriptor().getMaxDefinitionLevel();
  }

  @Nullable Object next() {
    if (nested) {
      return doubles();
    }
    Object value =
        reader.getCurrentDefinitionLevel() < definedLevel
            ? null
            : decimal == null ? primitive() : new BigDecimal(digits(), decimal.getScale());
    reader.consume();
    return value;
  }

  private Object primitive() {
    return switch (type) {
      case INT32 -> reader.getInteger();
      case INT64 -> reader.getLong();
      case FLOAT -> reader.getFloat();
      case DOUBLE -> reader.getDouble();
      case BOOLEAN -> reader.getBoolean();
      default -> text(reader.getBinary());
    };
  }

  private BigInteger digits() {
    return switch (type) {
      case INT32 -> BigInteger.valueOf(reader.getInteger());
      case INT64 -> BigInteger.valueOf(reader.getLong());
      default -> new BigInteger(reader.getBinary().getBytes());
    };
  }

  @SuppressWarnings("ReferenceEquality") // A dictionary gives the same object for the same text.
  private String text(Binary bytes) {
    if (bytes != lastBytes) {
      lastBytes = bytes;
      lastText = bytes.toStringUsingUTF8().intern();
    }
    return lastText;
  }

  private double @Nullable [] doubles() {
    boolean present = required || reader.getCurrentDefinitionLevel() > 0;
    DoubleStream.Builder entries = DoubleStream.builder();
    do {
      if (reader.getCurrentDefinitionLevel() == definedLevel) {
        if (type == PrimitiveTypeName.DOUBLE) {
          entries.add(reader.getDouble());
        } else {
          reader.skip();
        }
      }
      reader.consume();
    } while (reader.getCurrentRepetitionLevel() > 0);
    return present ? entries.build().toArray() : null;
  }
}
