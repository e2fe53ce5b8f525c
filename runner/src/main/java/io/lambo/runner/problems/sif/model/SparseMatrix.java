package io.lambo.runner.problems.sif.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A matrix by its entries, of which those at one place add up. A loop in a file gives entries whose
 * rows and columns advance evenly, and such runs are applied without looking indices up.
 */
public final class SparseMatrix {
  private final StridedEntries[] runs;
  private final int[] rows;
  private final int[] columns;
  private final double[] values;

  /**
   * If a product with this matrix only copies entries of x, the number of leading rows that it
   * fills; otherwise −1.
   */
  private final int copied;

  private SparseMatrix(List<StridedEntries> runs, int[] rows, int[] columns, double[] values) {
    this.runs = runs.toArray(StridedEntries[]::new);
    this.rows = rows;
    this.columns = columns;
    this.values = values;
    int filled = values.length == 0 ? 0 : -1;
    for (StridedEntries run :
        runs.stream().sorted(Comparator.comparingInt(StridedEntries::to)).toList()) {
      filled = run.isCopy() && run.to() == filled ? filled + run.length() : -1;
    }
    copied = filled;
  }

  /** Returns the matrix with these entries. The arrays may be overwritten. */
  public static SparseMatrix of(int[] rows, int[] columns, double[] values) {
    List<StridedEntries> runs = new ArrayList<>();
    int loose = 0;
    int k = 0;
    int stretch = 0;
    while (k < values.length) {
      boolean continues = k < stretch && stretch - k > 1;
      stretch = continues ? stretch : endOfRun(rows, columns, k);
      if (continues || stretch - k >= StridedEntries.SHORTEST) {
        // A single entry would have no step, so the last piece keeps two.
        int end =
            stretch - k == StridedEntries.LONGEST + 1
                ? stretch - 2
                : Math.min(stretch, k + StridedEntries.LONGEST);
        runs.add(
            StridedEntries.of(
                columns[k],
                columns[k + 1] - columns[k],
                rows[k],
                rows[k + 1] - rows[k],
                Arrays.copyOfRange(values, k, end)));
        k = end;
      } else {
        rows[loose] = rows[k];
        columns[loose] = columns[k];
        values[loose++] = values[k++];
        stretch = k;
      }
    }
    return new SparseMatrix(
        runs,
        Arrays.copyOf(rows, loose),
        Arrays.copyOf(columns, loose),
        Arrays.copyOf(values, loose));
  }

  /** Returns the transpose, which shares its arrays. */
  public SparseMatrix transposed() {
    return new SparseMatrix(
        Arrays.stream(runs).map(StridedEntries::transposed).toList(), columns, rows, values);
  }

  /** Receives one entry. */
  public interface Visitor {
    /** Receives an entry. Several entries may have the same row and column. */
    void visit(int row, int column, double value);
  }

  public void forEach(Visitor visitor) {
    for (StridedEntries run : runs) {
      for (int k = 0; k < run.length(); k++) {
        visitor.visit(
            run.to() + k * run.toStep(), run.from() + k * run.fromStep(), run.weightAt(k));
      }
    }
    for (int k = 0; k < values.length; k++) {
      visitor.visit(rows[k], columns[k], values[k]);
    }
  }

  public boolean isEmpty() {
    return runs.length == 0 && values.length == 0;
  }

  /** Writes Ax over out. */
  public void multiply(double[] x, double[] out, StridedEntries.Scratch scratch) {
    if (copied == out.length) {
      for (StridedEntries run : runs) {
        run.copy(x, out, run.to());
      }
    } else {
      Arrays.fill(out, 0);
      addProduct(x, out, scratch);
    }
  }

  /** Adds Ax to out. */
  public void addProduct(double[] x, double[] out, StridedEntries.Scratch scratch) {
    for (StridedEntries run : runs) {
      run.add(x, out, scratch);
    }
    for (int k = 0; k < values.length; k++) {
      out[rows[k]] += values[k] * x[columns[k]];
    }
  }

  private static int endOfRun(int[] rows, int[] columns, int from) {
    int end = from + 1;
    while (end < rows.length
        && rows[end] - rows[end - 1] == rows[from + 1] - rows[from]
        && columns[end] - columns[end - 1] == columns[from + 1] - columns[from]) {
      end++;
    }
    return end;
  }
}
