package io.lambo.runner.execution.batch;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;

/**
 * Turns tasks and their results into bytes. Spark then carries only byte arrays, so it does not
 * matter which serializer a session uses. The Kryo of Spark 3.5 cannot serialise records.
 */
public final class JavaSerialization {
  private JavaSerialization() {}

  /** Returns the bytes of a value. */
  public static byte[] toBytes(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Returns the value that {@link #toBytes} was given. */
  public static <T> T fromBytes(byte[] bytes, Class<T> type) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(
          "the driver and an executor may have different versions of lambo.jar", e);
    }
  }
}
