package io.lambo.runner.scripts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.solver.arrays.CsrMatrix;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.List;

/** The messages of the protocol: a kind, a length in bytes, and doubles or text. */
final class Channel {
  static final int HELLO = 1;
  static final int VALUE = 2;
  static final int GRADIENT = 3;
  static final int PRODUCT = 4;
  static final int REPORT = 5;
  static final int DONE = 6;
  static final int FAILED = 7;
  static final int METRIC = 8;
  static final int POINT = 9;
  static final int OPTIONS = 11;
  static final int START = 12;
  static final int ANSWER = 13;
  static final int STOP = 14;
  static final int ABOUT = 15;
  static final int BOUNDS = 16;
  static final int RESIDUALS = 21;
  static final int JACOBIAN = 22;
  static final int CONSTRAINTS = 23;
  static final int CONSTRAINT_JACOBIAN = 24;
  static final int LAGRANGIAN_PRODUCT = 25;

  private static final int HEADER = 2 * Integer.BYTES;
  private static final int LONGEST_TEXT = 1 << 16;

  private final InputStream in;
  private final OutputStream out;
  private ByteBuffer buffer = ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN);
  private int length;

  Channel(InputStream in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  /** Reads a message for n variables and m constraints, and returns its kind. */
  int receive(int n, int m) throws IOException {
    read(HEADER);
    int kind = buffer.getInt(0);
    length = buffer.getInt(Integer.BYTES);
    int vectors =
        switch (kind) {
          case VALUE,
              GRADIENT,
              REPORT,
              POINT,
              RESIDUALS,
              JACOBIAN,
              CONSTRAINTS,
              CONSTRAINT_JACOBIAN ->
              1;
          case PRODUCT, LAGRANGIAN_PRODUCT -> 2;
          default -> 0;
        };
    long others = kind == LAGRANGIAN_PRODUCT ? m + 1L : 0;
    if (vectors > 0 && length != ((long) vectors * n + others) * Double.BYTES) {
      throw new ScriptFailure(
          "a vector has length " + (length / Double.BYTES - others) / vectors + ", and n is " + n);
    } else if (vectors == 0
        && (kind < HELLO
            || kind > POINT
            || length < (kind == METRIC ? Double.BYTES : 0)
            || length > LONGEST_TEXT)) {
      throw new ScriptFailure(
          "it broke the protocol, with a message of kind " + kind + " and " + length + " bytes");
    }
    read(length);
    return kind;
  }

  /** Returns some numbers of the last message. */
  double[] numbers(int from, int count) {
    double[] numbers = new double[count];
    buffer.clear().asDoubleBuffer().get(from, numbers);
    return numbers;
  }

  String text() {
    return new String(buffer.array(), 0, length, UTF_8);
  }

  String textAfterNumber() {
    return new String(buffer.array(), Double.BYTES, length - Double.BYTES, UTF_8);
  }

  void send(int kind, double... numbers) throws IOException {
    begin(kind, numbers.length * Double.BYTES).asDoubleBuffer().put(numbers);
    end(numbers.length * Double.BYTES);
  }

  /** Sends the number of rows, the row starts, the columns and the values. */
  void send(int kind, CsrMatrix matrix) throws IOException {
    long count = 2L + matrix.rowCount() + 2L * matrix.values().length;
    if (count > (Integer.MAX_VALUE - 2 * HEADER) / Double.BYTES) {
      throw new ScriptFailure(
          "a Jacobian of " + matrix.values().length + " entries is too large to send");
    }
    DoubleBuffer numbers =
        begin(kind, (int) count * Double.BYTES).asDoubleBuffer().put(matrix.rowCount());
    for (int[] indices : List.of(matrix.rowStarts(), matrix.columns())) {
      for (int index : indices) {
        numbers.put(index);
      }
    }
    numbers.put(matrix.values());
    end((int) count * Double.BYTES);
  }

  void send(int kind, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    begin(kind, bytes.length).put(bytes);
    end(bytes.length);
  }

  private ByteBuffer begin(int kind, int bytes) {
    return room(HEADER + bytes).putInt(kind).putInt(bytes);
  }

  private void end(int bytes) throws IOException {
    out.write(buffer.array(), 0, HEADER + bytes);
    out.flush();
  }

  private void read(int bytes) throws IOException {
    if (in.readNBytes(room(bytes).array(), 0, bytes) < bytes) {
      throw new EOFException();
    }
  }

  private ByteBuffer room(int bytes) {
    if (buffer.capacity() < bytes) {
      buffer = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
    return buffer.clear();
  }
}
