package io.lambo.runner.problems.bbob;

import io.lambo.solver.arrays.Vectors;
import java.util.Arrays;

/**
 * The random numbers from which COCO makes its instances: the minimal standard generator of Park
 * and Miller (1988) behind a shuffle of Bays and Durham (1976). Each thing that is drawn starts
 * from a seed of its own.
 */
final class Generator {
  private static final long MODULUS = Integer.MAX_VALUE;
  private static final long MULTIPLIER = 16807;
  private static final int WARM_UP = 8;
  private static final int SLOTS = 32;
  private static final long SLOT_WIDTH = (1 << 26) + 1;

  private final long[] table = new long[SLOTS];
  private long state;
  private long last;

  Generator(long seed) {
    state = seed;
    for (int k = 0; k < WARM_UP; k++) {
      advance();
    }
    for (int slot = SLOTS - 1; slot >= 0; slot--) {
      table[slot] = advance();
    }
    last = table[0];
  }

  /** Returns the next uniform number between 0 and 1. It is never 0, so that it has a logarithm. */
  double uniform() {
    return Math.max((double) next() / MODULUS, 1e-99);
  }

  static double[] uniforms(long seed, int count) {
    Generator generator = new Generator(seed);
    double[] numbers = new double[count];
    Arrays.setAll(numbers, i -> generator.uniform());
    return numbers;
  }

  /** Returns normal numbers by Box and Muller's method. All radii are drawn before the angles. */
  static double[] normals(long seed, int count) {
    double[] u = uniforms(seed, 2 * count);
    double[] numbers = new double[count];
    Arrays.setAll(
        numbers,
        i -> Math.sqrt(-2 * StrictMath.log(u[i])) * StrictMath.cos(2 * Math.PI * u[count + i]));
    return numbers;
  }

  /** Returns a uniform permutation: the indices of as many draws, from the least draw upwards. */
  static int[] permutation(long seed, int count) {
    Generator generator = new Generator(seed);
    long[] drawAndIndex = new long[count];
    Arrays.setAll(drawAndIndex, i -> (generator.next() << Integer.SIZE) | i);
    return Arrays.stream(drawAndIndex).sorted().mapToInt(both -> (int) both).toArray();
  }

  /**
   * Returns the permutation of truncated uniform swaps (Elhara and others 2019). Each place, in a
   * random order, is swapped with another that is at most ⌊n/3⌋ away.
   */
  static int[] truncatedSwaps(long seed, int n) {
    int[] places = permutation(seed, n);
    int[] result = new int[n];
    Arrays.setAll(result, i -> i);
    for (int k = 0; k < n; k++) {
      int place = places[k];
      int lowest = Math.max(0, place - n / 3);
      int others = Math.min(n - 1, place + n / 3) - lowest;
      int drawn = lowest + (int) (others * new Generator(seed + 1000L * (k + 1)).uniform());
      int partner = drawn < place ? drawn : drawn + 1;
      int held = result[place];
      result[place] = result[partner];
      result[partner] = held;
    }
    return result;
  }

  /** Returns the columns of a normal matrix, made orthonormal by modified Gram–Schmidt. */
  static double[][] orthogonalColumns(long seed, int size) {
    double[] entries = normals(seed, Math.multiplyExact(size, size));
    double[][] columns = new double[size][];
    for (int j = 0; j < size; j++) {
      double[] column = Arrays.copyOfRange(entries, j * size, (j + 1) * size);
      for (int k = 0; k < j; k++) {
        Vectors.add(-Vectors.dot(column, columns[k]), columns[k], column);
      }
      double length = Math.sqrt(Vectors.dot(column, column));
      Arrays.setAll(column, i -> column[i] / length);
      columns[j] = column;
    }
    return columns;
  }

  private long next() {
    int slot = (int) (last / SLOT_WIDTH);
    last = table[slot];
    table[slot] = advance();
    return last;
  }

  private long advance() {
    state = state * MULTIPLIER % MODULUS;
    return state;
  }
}
