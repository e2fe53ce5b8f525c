package io.lambo.runner.scripts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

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

  /** Reads a message whose vectors must have n entries, and returns its kind. */
  int receive(int n) throws IOException {
    read(HEADER);
    int kind = buffer.getInt(0);
    length = buffer.getInt(Integer.BYTES);
    int vectors = kind == PRODUCT ? 2 : (kind >= VALUE && kind <= REPORT) || kind == POINT ? 1 : 0;
    if (vectors > 0 && length != (long) vectors * n * Double.BYTES) {
      throw new ScriptFailure(
          "a vector has length " + length / vectors / Double.BYTES + ", and n is " + n);
    } else if (kind < HELLO
        || kind > POINT
        || (vectors == 0
            && (length < (kind == METRIC ? Double.BYTES : 0) || length > LONGEST_TEXT))) {
      throw new ScriptFailure(
          "it broke the protocol, with a message of kind " + kind + " and " + length + " bytes");
    }
    read(length);
    return kind;
  }

  /** Returns the first or second vector of the last message. */
  double[] vector(int which, int n) {
    double[] vector = new double[n];
    buffer.clear().asDoubleBuffer().get(which * n, vector);
    return vector;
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
