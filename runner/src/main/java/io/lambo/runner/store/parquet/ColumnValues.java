package io.lambo.runner.store.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.IdentityHashMap;
import java.util.stream.DoubleStream;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The values of one column in one row group, a row at a time. */
final class ColumnValues {
  /**
   * The cache of strings is cleared beyond this size, since a column with so many has no dictionary
   * worth caching.
   */
  private static final int MOST_TEXTS = 4_096;

  private final ColumnReader reader;
  private final PrimitiveTypeName type;
  private final @Nullable DecimalLogicalTypeAnnotation decimal;
  private final boolean nested;
  private final boolean required;
  private final int definedLevel;

  /** Caches decoded strings, because the driver holds millions of keys with few distinct names. */
  private final IdentityHashMap<Binary, String> texts = new IdentityHashMap<>();

  private @Nullable Binary lastBytes;
  private String lastText = "";

  /**
   * Reads one column.
   *
   * @param field the column in the file's schema
   * @param reader the reader of the column's first leaf
   */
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
      case FIXED_LEN_BYTE_ARRAY ->
          reader.getBinary().length() == Short.BYTES
              ? half(reader.getBinary().getBytes())
              : text(reader.getBinary());
      default -> text(reader.getBinary());
    };
  }

  /** Reads IEEE 754's binary16, low byte first: a sign, 5 bits of exponent and 10 of fraction. */
  static double half(byte[] bytes) {
    int exponent = bytes[1] >> 2 & 0x1F;
    int fraction = (bytes[1] & 0x3) << 8 | Byte.toUnsignedInt(bytes[0]);
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bytes[1] < 0 ? -size : size;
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
      if (texts.size() > MOST_TEXTS) {
        texts.clear();
      }
      lastText = texts.computeIfAbsent(bytes, unused -> bytes.toStringUsingUTF8().intern());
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
