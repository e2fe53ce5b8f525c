package io.lambo.runner.sif;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A matrix by its entries, of which those at one place add up. A loop in a file gives entries whose
 * rows and columns advance evenly, and such runs are applied without looking indices up.
 */
final class Sparse {
  private final Run[] runs;
  private final int[] rows;
  private final int[] columns;
  private final double[] values;

  /** If its product only copies entries, how many rows it fills from the top; else −1. */
  private final int copied;

  private Sparse(List<Run> runs, int[] rows, int[] columns, double[] values) {
    this.runs = runs.toArray(Run[]::new);
    this.rows = rows;
    this.columns = columns;
    this.values = values;
    int filled = values.length == 0 ? 0 : -1;
    for (Run run : runs.stream().sorted(Comparator.comparingInt(Run::to)).toList()) {
      filled = run.isCopy() && run.to() == filled ? filled + run.length() : -1;
    }
    copied = filled;
  }

  /** Makes one from arrays that it may overwrite. */
  static Sparse of(int[] rows, int[] columns, double[] values) {
    List<Run> runs = new ArrayList<>();
    int loose = 0;
    int k = 0;
    int stretch = 0;
    while (k < values.length) {
      boolean continues = k < stretch && stretch - k > 1;
      stretch = continues ? stretch : endOfRun(rows, columns, k);
      if (continues || stretch - k >= Run.SHORTEST) {
        // A single entry would have no step, so the last piece keeps two.
        int end = stretch - k == Run.LONGEST + 1 ? stretch - 2 : Math.min(stretch, k + Run.LONGEST);
        runs.add(
            Run.of(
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
    return new Sparse(
        runs,
        Arrays.copyOf(rows, loose),
        Arrays.copyOf(columns, loose),
        Arrays.copyOf(values, loose));
  }

  /** Returns the transpose, which shares its arrays. */
  Sparse transposed() {
    return new Sparse(Arrays.stream(runs).map(Run::transposed).toList(), columns, rows, values);
  }

  boolean isEmpty() {
    return runs.length == 0 && values.length == 0;
  }

  /** Writes Ax over out. */
  void multiply(double[] x, double[] out, Run.Scratch scratch) {
    if (copied == out.length) {
      for (Run run : runs) {
        run.copy(x, out, run.to());
      }
    } else {
      Arrays.fill(out, 0);
      addProduct(x, out, scratch);
    }
  }

  /** Adds Ax to out. */
  void addProduct(double[] x, double[] out, Run.Scratch scratch) {
    for (Run run : runs) {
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
