package io.lambo.solver.internal.algebra;

import io.lambo.solver.arrays.CsrMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The Cholesky factor of 2JᵀJ + μI for a sparse J, held within its envelope. The variables are in
 * reverse Cuthill-McKee order (George and Liu 1981), and those that act on most rows come last. A
 * few long rows count only on the diagonal, so use it as a preconditioner.
 */
public final class NormalEquations {
  /** A row or a column of J with more entries than this is long. */
  private static final int LONG = 200;

  /** The operations that a factor may take: this many, and {@link #LONG} for each entry of J. */
  private static final double AFFORDABLE = 1e9;

  /** This share of the diagonal is added to it, so that a singular J gives a short step. */
  private static final double RIDGE = 1e-13;

  /** The place of each variable in the order of elimination. */
  private final int[] place;

  /** The rows of the factor, each from its first entry that is not 0 up to the diagonal. */
  private final double[][] rows;

  private NormalEquations(int[] place, double[][] rows) {
    this.place = place;
    this.rows = rows;
  }

  /**
   * Factors the matrix, unless that would take too much time or memory.
   *
   * @param scales multiply the columns of J, and are 0 for the variables that are left out
   */
  public static Optional<NormalEquations> of(CsrMatrix jacobian, double[] scales, double damping) {
    double allowed = AFFORDABLE + (double) LONG * jacobian.values().length;
    double work =
        IntStream.range(0, jacobian.rowCount())
            .mapToDouble(i -> (double) length(jacobian, i) * length(jacobian, i))
            .sum();
    boolean takesAll = work <= allowed / 2 && StrictMath.pow(scales.length, 3) <= allowed;
    IntPredicate kept = i -> takesAll || length(jacobian, i) <= LONG;
    int[] place = order(jacobian, kept);
    int[] first = IntStream.range(0, place.length).toArray();
    for (int i = 0; i < jacobian.rowCount(); i++) {
      int[] places = kept.test(i) ? columns(jacobian, i).map(j -> place[j]).toArray() : new int[0];
      int least = Arrays.stream(places).min().orElse(0);
      Arrays.stream(places).forEach(p -> first[p] = Math.min(first[p], least));
    }
    // An entry of the factor costs as many operations as the shorter of two rows has entries.
    double entries = IntStream.range(0, first.length).mapToDouble(p -> p - first[p]).sum();
    if (entries * entries / first.length > allowed
        || 2 * IntStream.range(0, jacobian.rowCount()).filter(kept).count() < jacobian.rowCount()) {
      return Optional.empty();
    }
    double[][] rows = new double[first.length][];
    Arrays.setAll(rows, p -> new double[p - first[p] + 1]);
    NormalEquations equations = new NormalEquations(place, rows);
    equations.assemble(jacobian, scales, kept);
    equations.factor(damping);
    return Optional.of(equations);
  }

  /** Returns the solution for a right-hand side. */
  public double[] solve(double[] b) {
    double[] y = new double[b.length];
    for (int j = 0; j < b.length; j++) {
      y[place[j]] = b[j];
    }
    for (int p = 0; p < y.length; p++) {
      int width = rows[p].length - 1;
      y[p] = (y[p] - dot(rows[p], 0, y, p - width, width)) / rows[p][width];
    }
    for (int p = y.length - 1; p >= 0; p--) {
      int width = rows[p].length - 1;
      y[p] /= rows[p][width];
      for (int k = 0; k < width; k++) {
        y[p - width + k] -= rows[p][k] * y[p];
      }
    }
    return Arrays.stream(place).mapToDouble(p -> y[p]).toArray();
  }

  private void assemble(CsrMatrix jacobian, double[] scales, IntPredicate kept) {
    int[] columns = jacobian.columns();
    double[] values = new double[columns.length];
    Arrays.setAll(
        values, k -> scales[columns[k]] == 0 ? 0 : jacobian.values()[k] * scales[columns[k]]);
    for (int i = 0; i < jacobian.rowCount(); i++) {
      int from = jacobian.rowStarts()[i];
      boolean isKept = kept.test(i);
      for (int a = from; a < jacobian.rowStarts()[i + 1]; a++) {
        for (int b = isKept ? from : a; b <= a; b++) {
          double[] row = rows[Math.max(place[columns[a]], place[columns[b]])];
          row[row.length - 1 - Math.abs(place[columns[a]] - place[columns[b]])] +=
              2 * values[a] * values[b];
        }
      }
    }
  }

  private void factor(double damping) {
    for (int p = 0; p < rows.length; p++) {
      double[] row = rows[p];
      int width = row.length - 1;
      for (int k = 0; k < width; k++) {
        double[] other = rows[p - width + k];
        int shared = Math.min(k, other.length - 1);
        row[k] =
            (row[k] - dot(row, k - shared, other, other.length - 1 - shared, shared))
                / other[other.length - 1];
      }
      double diagonal = row[width] + damping;
      double pivot = RIDGE * diagonal + Math.max(0, diagonal - dot(row, 0, row, 0, width));
      row[width] = pivot > 0 ? Math.sqrt(pivot) : 1;
    }
  }

  /** Returns the place of each variable. The second search starts where the first one ended. */
  private static int[] order(CsrMatrix jacobian, IntPredicate kept) {
    CsrMatrix transposed = jacobian.transposed();
    int n = jacobian.columnCount();
    int[] order = IntStream.range(0, n).toArray();
    for (int search = 0; search < 2; search++) {
      boolean[] seen = new boolean[n];
      boolean[] visited = new boolean[jacobian.rowCount()];
      int[] queue = new int[n];
      int size = 0;
      for (int j = 0; j < n; j++) {
        seen[j] = length(transposed, j) > LONG;
        if (seen[j]) {
          queue[size++] = j;
        }
      }
      for (int head = size, next = 0; head < n; head++) {
        for (; head == size; next++) {
          queue[size] = order[next];
          size += seen[order[next]] ? 0 : 1;
          seen[order[next]] = true;
        }
        for (int i : columns(transposed, queue[head]).filter(kept).toArray()) {
          for (int j :
              visited[i] ? new int[0] : columns(jacobian, i).filter(j -> !seen[j]).toArray()) {
            seen[j] = true;
            queue[size++] = j;
          }
          visited[i] = true;
        }
      }
      order = IntStream.range(0, n).map(p -> queue[n - 1 - p]).toArray();
    }
    int[] place = new int[n];
    for (int p = 0; p < n; p++) {
      place[order[p]] = p;
    }
    return place;
  }

  private static int length(CsrMatrix matrix, int row) {
    return matrix.rowStarts()[row + 1] - matrix.rowStarts()[row];
  }

  private static IntStream columns(CsrMatrix matrix, int row) {
    return Arrays.stream(matrix.columns(), matrix.rowStarts()[row], matrix.rowStarts()[row + 1]);
  }

  private static double dot(double[] a, int fromA, double[] b, int fromB, int count) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += a[fromA + k] * b[fromB + k];
    }
    return sum;
  }
}
