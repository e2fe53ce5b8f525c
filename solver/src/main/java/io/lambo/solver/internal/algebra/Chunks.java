package io.lambo.solver.internal.algebra;

import java.util.stream.IntStream;

/**
 * Shares a pass over a very long vector among the cores. The chunks do not depend on how many there
 * are, and so neither does any result.
 */
public final class Chunks {
  /** The entries in one chunk. */
  public static final int SIZE = 1 << 15;

  private static final int LONG = 1 << 18;

  private Chunks() {}

  /** Work on the entries from one index up to another. */
  @FunctionalInterface
  public interface Pass {
    /** Processes the entries from {@code from} up to but not including {@code to}. */
    void over(int from, int to);
  }

  /** Whether a vector is long enough to be worth sharing. */
  public static boolean isLong(int length) {
    return length >= LONG;
  }

  /** Returns the number of chunks. */
  public static int count(int length) {
    return (length + SIZE - 1) / SIZE;
  }

  /**
   * Runs the pass: chunk by chunk in the common pool if the vector is long, and else in one piece
   * on this thread.
   */
  public static void share(int length, Pass pass) {
    if (isLong(length)) {
      IntStream.range(0, count(length))
          .parallel()
          .forEach(k -> pass.over(k * SIZE, Math.min(length, (k + 1) * SIZE)));
    } else {
      pass.over(0, length);
    }
  }
}
