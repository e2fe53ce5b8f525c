package io.lambo.runner.problems.sif.assembly;

import io.lambo.runner.problems.sif.model.SparseMatrix;
import io.lambo.runner.problems.sif.syntax.SifLimit;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A growing list of sparse entries, each with a row, a column and a value. */
final class Entries {
  private final LimitUsage budget;
  private int[] rows = new int[16];
  private int[] columns = new int[16];
  private double[] values = new double[16];
  private int[] origins = new int[16];
  private int size;

  /** Receives one entry. */
  interface Visitor {
    void visit(int row, int column, double value);
  }

  Entries(LimitUsage budget) {
    this.budget = budget;
  }

  void add(int row, int column, double value) {
    budget.spend(SifLimit.NUMBERS, 1);
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, size + size / 2);
      columns = Arrays.copyOf(columns, rows.length);
      values = Arrays.copyOf(values, rows.length);
      origins = Arrays.copyOf(origins, rows.length);
    }
    origins[size] = budget.nextOrigin();
    rows[size] = row;
    columns[size] = column;
    values[size++] = value;
  }

  int size() {
    return size;
  }

  /** Visits the entries that exist when it is called, in order. The visitor may add more. */
  void forEach(Visitor visitor) {
    int count = size;
    for (int k = 0; k < count; k++) {
      visitor.visit(rows[k], columns[k], values[k]);
    }
  }

  /** Returns a vector with the last value given for each row, and the fallback elsewhere. */
  double[] vector(int length, double fallback) {
    double[] vector = new double[length];
    Arrays.fill(vector, fallback);
    forEach((row, column, value) -> vector[row] = value);
    return vector;
  }

  /**
   * Returns the entries as a matrix, with each row and column moved to its new position. A row
   * whose new position is negative is dropped.
   */
  SparseMatrix matrix(int[] rowPlaces, int[] columnPlaces) {
    int[] order =
        Arrays.stream(byOrigin(size, k -> origins[k]))
            .filter(k -> rowPlaces[rows[k]] >= 0)
            .toArray();
    return SparseMatrix.of(
        Arrays.stream(order).map(k -> rowPlaces[rows[k]]).toArray(),
        Arrays.stream(order).map(k -> columnPlaces[columns[k]]).toArray(),
        Arrays.stream(order).mapToDouble(k -> values[k]).toArray());
  }

  /**
   * Returns the indices 0 to count − 1 sorted by origin, so that the entries from one card are
   * adjacent and form evenly strided runs.
   */
  static int[] byOrigin(int count, IntUnaryOperator origin) {
    long[] keys = new long[count];
    Arrays.setAll(keys, k -> (long) origin.applyAsInt(k) << Integer.SIZE | k);
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }
}
