package io.lambo.solver.arrays;

import java.util.Arrays;

/**
 * A sparse matrix in compressed rows. Row i has the entries from {@code rowStarts[i]} up to {@code
 * rowStarts[i + 1]}, whose columns rise. An entry may be 0.
 */
@SuppressWarnings("ArrayRecordComponent") // A copy at each access would cost more than a product.
public record CsrMatrix(int columnCount, int[] rowStarts, int[] columns, double[] values) {

  /** Checks that the arrays fit together. */
  public CsrMatrix {
    if (rowStarts.length == 0
        || rowStarts[rowStarts.length - 1] != columns.length
        || columns.length != values.length) {
      throw new IllegalArgumentException(
          "rowStarts must end with the number of entries, and each entry needs a column and a"
              + " value");
    }
  }

  /** Collects entries in any order. Entries with the same row and column are added together. */
  public static final class Builder {
    private final int rowCount;
    private final int columnCount;
    private int[] rows = new int[16];
    private int[] columns = new int[16];
    private double[] values = new double[16];
    private int size;

    /** Starts a matrix of zeros. */
    public Builder(int rowCount, int columnCount) {
      this.rowCount = rowCount;
      this.columnCount = columnCount;
    }

    /** Adds to an entry. */
    public void add(int row, int column, double value) {
      if (row < 0 || row >= rowCount || column < 0 || column >= columnCount) {
        throw new IllegalArgumentException(
            "("
                + row
                + ", "
                + column
                + ") is outside a matrix of "
                + rowCount
                + " by "
                + columnCount);
      }
      if (size == rows.length) {
        rows = Arrays.copyOf(rows, Math.addExact(size, size / 2));
        columns = Arrays.copyOf(columns, rows.length);
        values = Arrays.copyOf(values, rows.length);
      }
      rows[size] = row;
      columns[size] = column;
      values[size++] = value;
    }

    /** Returns the matrix, in time proportional to the number of entries, rows and columns. */
    public CsrMatrix build() {
      int[] added = new int[size];
      Arrays.setAll(added, k -> k);
      int[] order = sorted(sorted(added, columns, columnCount), rows, rowCount);
      int[] starts = new int[rowCount + 1];
      int[] places = new int[size];
      double[] sums = new double[size];
      int count = 0;
      for (int i = 0; i < size; i++) {
        int k = order[i];
        if (i == 0 || rows[k] != rows[order[i - 1]] || columns[k] != columns[order[i - 1]]) {
          starts[rows[k] + 1]++;
          places[count++] = columns[k];
        }
        sums[count - 1] += values[k];
      }
      accumulate(starts);
      return new CsrMatrix(
          columnCount, starts, Arrays.copyOf(places, count), Arrays.copyOf(sums, count));
    }

    /** A counting sort, which keeps the order of equal keys. */
    private static int[] sorted(int[] entries, int[] keys, int keyCount) {
      int[] next = new int[keyCount + 1];
      for (int k : entries) {
        next[keys[k] + 1]++;
      }
      accumulate(next);
      int[] sorted = new int[entries.length];
      for (int k : entries) {
        sorted[next[keys[k]]++] = k;
      }
      return sorted;
    }

    private static void accumulate(int[] counts) {
      for (int i = 1; i < counts.length; i++) {
        counts[i] += counts[i - 1];
      }
    }
  }

  /** Returns a dense matrix, given by its rows, with all its entries. */
  public static CsrMatrix ofRows(int columnCount, double[][] rows) {
    int[] starts = new int[rows.length + 1];
    int[] columns = new int[Math.multiplyExact(rows.length, columnCount)];
    double[] values = new double[columns.length];
    Arrays.setAll(starts, i -> i * columnCount);
    Arrays.setAll(columns, k -> k % columnCount);
    Arrays.setAll(values, k -> rows[k / columnCount][k % columnCount]);
    return new CsrMatrix(columnCount, starts, columns, values);
  }

  /** Returns the number of rows. */
  public int rowCount() {
    return rowStarts.length - 1;
  }

  /** Returns the index of an entry in {@link #values}, or a negative number if there is none. */
  public int indexOf(int row, int column) {
    return Arrays.binarySearch(columns, rowStarts[row], rowStarts[row + 1], column);
  }

  /** Returns a matrix with other values in the same places. */
  public CsrMatrix withValues(double[] others) {
    return new CsrMatrix(columnCount, rowStarts, columns, others);
  }

  /** Returns Av. */
  public double[] times(double[] v) {
    double[] out = new double[rowCount()];
    for (int i = 0; i < out.length; i++) {
      for (int k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
        out[i] += values[k] * v[columns[k]];
      }
    }
    return out;
  }

  /** Returns Aᵀw. */
  public double[] transposeTimes(double[] w) {
    double[] out = new double[columnCount];
    for (int i = 0; i < rowCount(); i++) {
      for (int k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
        out[columns[k]] += values[k] * w[i];
      }
    }
    return out;
  }

  /** Adds a row to {@code out}. */
  public void addRow(int row, double[] out) {
    addRow(row, 1, out);
  }

  /** Adds c times a row to {@code out}. */
  public void addRow(int row, double c, double[] out) {
    for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
      out[columns[k]] += c * values[k];
    }
  }

  /** Returns the product of a row with v. */
  public double rowTimes(int row, double[] v) {
    double sum = 0;
    for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
      sum += values[k] * v[columns[k]];
    }
    return sum;
  }

  /** Returns the transpose. */
  public CsrMatrix transposed() {
    int[] starts = new int[columnCount + 1];
    for (int column : columns) {
      starts[column + 1]++;
    }
    Builder.accumulate(starts);
    int[] next = starts.clone();
    int[] rows = new int[columns.length];
    double[] moved = new double[columns.length];
    for (int i = 0; i < rowCount(); i++) {
      for (int k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
        rows[next[columns[k]]] = i;
        moved[next[columns[k]]++] = values[k];
      }
    }
    return new CsrMatrix(rowCount(), starts, rows, moved);
  }

  /** Returns A + cB, with an entry wherever either has one. If c is 0, B adds only zeros. */
  public CsrMatrix plus(double c, CsrMatrix other) {
    int[] starts = new int[rowStarts.length];
    int[] places = new int[Math.addExact(columns.length, other.columns.length)];
    double[] sums = new double[places.length];
    int count = 0;
    for (int i = 0; i < rowCount(); i++) {
      int a = rowStarts[i];
      int b = other.rowStarts[i];
      for (; a < rowStarts[i + 1] || b < other.rowStarts[i + 1]; count++) {
        int ours = a < rowStarts[i + 1] ? columns[a] : columnCount;
        int theirs = b < other.rowStarts[i + 1] ? other.columns[b] : columnCount;
        places[count] = Math.min(ours, theirs);
        sums[count] = ours <= theirs ? values[a++] : 0;
        if (theirs <= ours) {
          sums[count] += c == 0 ? 0 : c * other.values[b];
          b++;
        }
      }
      starts[i + 1] = count;
    }
    return new CsrMatrix(
        columnCount, starts, Arrays.copyOf(places, count), Arrays.copyOf(sums, count));
  }
}
