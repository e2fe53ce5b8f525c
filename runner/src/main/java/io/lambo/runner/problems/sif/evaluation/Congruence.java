package io.lambo.runner.problems.sif.evaluation;

import io.lambo.solver.arrays.CsrMatrix;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;

/** Products UᵀDU of sparse matrices, in memory proportional to the entries. */
final class Congruence {
  /** The most entries of a product, which then takes 240 MB. */
  private static final int MOST_ENTRIES = 20_000_000;

  private Congruence() {}

  /** Returns UᵀDU, with its entries in places that depend only on those of U and D. */
  static CsrMatrix of(CsrMatrix outer, CsrMatrix middle) {
    return product(outer.transposed(), product(middle, outer));
  }

  /** Gustavson's method. A factor of 0 gives 0, so that an infinite slope spoils no flat term. */
  private static CsrMatrix product(CsrMatrix a, CsrMatrix b) {
    int[] starts = new int[a.rowCount() + 1];
    int[] columns = new int[a.columns().length];
    double[] values = new double[columns.length];
    double[] sums = new double[b.columnCount()];
    boolean[] isListed = new boolean[b.columnCount()];
    int count = 0;
    for (int i = 0; i < a.rowCount(); i++) {
      for (int k = a.rowStarts()[i]; k < a.rowStarts()[i + 1]; k++) {
        int row = a.columns()[k];
        double factor = a.values()[k];
        for (int at = b.rowStarts()[row]; at < b.rowStarts()[row + 1]; at++) {
          int column = b.columns()[at];
          if (!isListed[column]) {
            columns = count < columns.length ? columns : Arrays.copyOf(columns, larger(count));
            isListed[column] = true;
            columns[count++] = column;
          }
          sums[column] += factor == 0 || b.values()[at] == 0 ? 0 : factor * b.values()[at];
        }
      }
      values = values.length == columns.length ? values : Arrays.copyOf(values, columns.length);
      Arrays.sort(columns, starts[i], count);
      for (int k = starts[i]; k < count; k++) {
        values[k] = sums[columns[k]];
        sums[columns[k]] = 0;
        isListed[columns[k]] = false;
      }
      starts[i + 1] = count;
    }
    return new CsrMatrix(
        b.columnCount(), starts, Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
  }

  private static int larger(int size) {
    if (size >= MOST_ENTRIES) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "this problem's Hessian has more than the limit of %,d entries; use Hessian products",
              MOST_ENTRIES));
    }
    return Math.min(MOST_ENTRIES, 2 * size + 1);
  }

  /** Returns the diagonal matrix with entries in some rows, given in rising order. */
  static CsrMatrix diagonal(int size, int[] rows, IntToDoubleFunction entry) {
    int[] starts = new int[size + 1];
    for (int row : rows) {
      starts[row + 1] = 1;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    return new CsrMatrix(size, starts, rows, Arrays.stream(rows).mapToDouble(entry).toArray());
  }
}
