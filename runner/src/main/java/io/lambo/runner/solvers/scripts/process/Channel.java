package io.lambo.runner.solvers.scripts.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.solver.arrays.CsrMatrix;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The messages of the protocol: a kind, a length in bytes, and doubles or text. */
public final class Channel {
  public static final int HELLO = 1;
  public static final int VALUE = 2;
  public static final int GRADIENT = 3;
  public static final int PRODUCT = 4;
  public static final int REPORT = 5;
  public static final int DONE = 6;
  public static final int FAILED = 7;
  public static final int METRIC = 8;
  public static final int POINT = 9;
  private static final int INPUT = 10;
  public static final int OPTIONS = 11;
  public static final int START = 12;
  public static final int ANSWER = 13;
  public static final int STOP = 14;
  public static final int ABOUT = 15;
  public static final int BOUNDS = 16;
  static final int INPUTS = 17;
  public static final int BEGIN = 18;
  public static final int TRUE_VALUE = 19;
  public static final int RESIDUALS = 21;
  public static final int JACOBIAN = 22;
  public static final int CONSTRAINTS = 23;
  public static final int CONSTRAINT_JACOBIAN = 24;
  public static final int LAGRANGIAN_PRODUCT = 25;

  public static final int VALUES = 26;
  public static final int LINEAR_MATRIX = 27;
  public static final int LINEAR_CONSTANTS = 28;
  public static final int HESSIAN = 29;
  public static final int LAGRANGIAN_HESSIAN = 30;
  public static final int SAMPLES = 31;
  public static final int BATCH_VALUE = 32;
  public static final int BATCH_GRADIENT = 33;

  private static final int HEADER = 2 * Integer.BYTES;
  private static final int LONGEST_TEXT = 1 << 16;

  private final InputStream in;
  private final OutputStream out;
  private final @Nullable BufferedReader keyboard;
  private ByteBuffer buffer = ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN);
  private int length;

  /**
   * Opens a channel over a process's streams.
   *
   * @param keyboard answers the script's requests for a line of input, or null if there is no user
   */
  public Channel(InputStream in, OutputStream out, @Nullable BufferedReader keyboard) {
    this.keyboard = keyboard;
    this.in = in;
    this.out = out;
  }

  /** Reads a message for n variables and m constraints, and returns its kind. */
  public int receive(int n, int m) throws IOException {
    int kind = readHeader();
    int vectors =
        switch (kind) {
          case VALUE,
              GRADIENT,
              REPORT,
              POINT,
              RESIDUALS,
              JACOBIAN,
              CONSTRAINTS,
              CONSTRAINT_JACOBIAN,
              HESSIAN,
              LAGRANGIAN_HESSIAN ->
              1;
          case PRODUCT, LAGRANGIAN_PRODUCT -> 2;
          default -> 0;
        };
    long others = kind == LAGRANGIAN_PRODUCT || kind == LAGRANGIAN_HESSIAN ? m + 1L : 0;
    if (vectors > 0 && length != ((long) vectors * n + others) * Double.BYTES) {
      throw new ScriptFailure(
          "a vector has length " + (length / Double.BYTES - others) / vectors + ", and n is " + n);
    } else if (vectors == 0 && !fitsLength(kind, n)) {
      throw new ScriptFailure(
          "it broke the protocol, with a message of kind " + kind + " and " + length + " bytes");
    }
    read(length);
    return kind;
  }

  /** Reads a problem's answer or failure, and returns its kind. */
  public int receiveAnswer() throws IOException {
    int kind = readHeader();
    if ((kind != ANSWER && kind != FAILED) || length < 0) {
      throw new IOException("a message of kind " + kind);
    }
    read(length);
    return kind;
  }

  /** Returns all numbers of the last message. */
  public double[] numbers() {
    return numbers(0, count());
  }

  /** Returns how many numbers the last message has. */
  public int count() {
    return length / Double.BYTES;
  }

  /** Returns the matrix of n columns in the last message. */
  public CsrMatrix matrix(int n) {
    double[] all = numbers();
    int firstColumn = (int) all[0] + 2;
    int firstValue = firstColumn + (int) all[firstColumn - 1];
    return new CsrMatrix(
        n,
        Arrays.stream(all, 1, firstColumn).mapToInt(start -> (int) start).toArray(),
        Arrays.stream(all, firstColumn, firstValue).mapToInt(column -> (int) column).toArray(),
        Arrays.copyOfRange(all, firstValue, all.length));
  }

  /** Returns some numbers of the last message. */
  public double[] numbers(int from, int count) {
    double[] numbers = new double[count];
    buffer.clear().asDoubleBuffer().get(from, numbers);
    return numbers;
  }

  public String text() {
    return new String(buffer.array(), 0, length, UTF_8);
  }

  public String textAfterNumber() {
    return new String(buffer.array(), Double.BYTES, length - Double.BYTES, UTF_8);
  }

  public void send(int kind, double... numbers) throws IOException {
    begin(kind, numbers.length * Double.BYTES).asDoubleBuffer().put(numbers);
    end(numbers.length * Double.BYTES);
  }

  /** Sends the number of rows, the row starts, the columns and the values. */
  public void send(int kind, CsrMatrix matrix) throws IOException {
    long count = 2L + matrix.rowCount() + 2L * matrix.values().length;
    if (count > (Integer.MAX_VALUE - 2 * HEADER) / Double.BYTES) {
      throw new ScriptFailure(
          "a matrix of " + matrix.values().length + " entries is too large to send");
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

  public void send(int kind, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    begin(kind, bytes.length).put(bytes);
    end(bytes.length);
  }

  /**
   * Whether the last header's length is valid, for a kind of message without a fixed number of
   * vectors.
   */
  private boolean fitsLength(int kind, int n) {
    return switch (kind) {
      case HELLO, DONE, FAILED -> length >= 0 && length <= LONGEST_TEXT;
      case METRIC -> length >= Double.BYTES && length <= LONGEST_TEXT;
      case VALUES -> length >= 0 && length % ((long) n * Double.BYTES) == 0;
      case BATCH_VALUE, BATCH_GRADIENT ->
          length >= (long) n * Double.BYTES && length % Double.BYTES == 0;
      case LINEAR_MATRIX, LINEAR_CONSTANTS, SAMPLES -> length == 0;
      default -> false;
    };
  }

  /** Returns the kind of the next message, after answering any requests for input. */
  private int readHeader() throws IOException {
    while (true) {
      read(HEADER);
      length = buffer.getInt(Integer.BYTES);
      if (buffer.getInt(0) != INPUT || length != 0) {
        return buffer.getInt(0);
      }
      String line = keyboard == null ? null : keyboard.readLine();
      send(ANSWER, line == null ? "" : line + "\n");
    }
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
