package io.lambo.runner.imports.formats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.arrow.flatbuf.Duration;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;

/**
 * Finds the columns of a Parquet file that hold durations. Parquet has no such type, so pandas and
 * Polars store a whole number, and keep its unit in Arrow's schema among the file's metadata.
 */
final class Durations {
  private static final String ARROW_SCHEMA = "ARROW:schema";

  /**
   * An Arrow message begins with this marker and then its length. Very old messages lack the
   * marker.
   */
  private static final int CONTINUATION = -1;

  /** Each of Arrow's units, from seconds to nanoseconds, has three more decimal places. */
  private static final int PLACES_PER_UNIT = 3;

  private Durations() {}

  /**
   * Returns the unit of each column of durations, by name, as decimal places of a second: 3 for
   * milliseconds.
   */
  static Map<String, Integer> places(List<Type> fields, Map<String, String> metadata) {
    Map<String, Integer> places = new HashMap<>();
    for (Type field : fields) {
      // fastparquet stores a duration as a time of day.
      if (field.getLogicalTypeAnnotation()
          instanceof LogicalTypeAnnotation.TimeLogicalTypeAnnotation time) {
        places.put(
            field.getName(),
            switch (time.getUnit()) {
              case MILLIS -> 3;
              case MICROS -> 6;
              case NANOS -> 9;
            });
      }
    }
    String encoded = metadata.get(ARROW_SCHEMA);
    if (encoded != null) {
      ByteBuffer bytes =
          ByteBuffer.wrap(Base64.getMimeDecoder().decode(encoded)).order(ByteOrder.LITTLE_ENDIAN);
      if (bytes.getInt() == CONTINUATION) {
        bytes.getInt();
      }
      Schema schema = (Schema) Message.getRootAsMessage(bytes).header(new Schema());
      for (int i = 0; i < schema.fieldsLength(); i++) {
        Field field = schema.fields(i);
        if (field.typeType() == org.apache.arrow.flatbuf.Type.Duration) {
          places.put(
              field.name(), PLACES_PER_UNIT * ((Duration) field.type(new Duration())).unit());
        }
      }
    }
    return places;
  }
}
