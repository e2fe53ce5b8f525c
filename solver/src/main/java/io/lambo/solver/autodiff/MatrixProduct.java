package io.lambo.solver.autodiff;

/** The product of two matrices stored by rows. */
final class MatrixProduct extends Bilinear {
  private final int rows;
  private final int inner;
  private final int columns;

  MatrixProduct(Node left, Node right, int inner) {
    super(left, right, Math.multiplyExact(left.size / inner, right.size / inner));
    this.inner = inner;
    rows = left.size / inner;
    columns = right.size / inner;
  }

  @Override
  void partials(Partials sink) {
    for (int entry = 0; entry < size; entry++) {
      for (int l = 0; l < inner; l++) {
        int a = entry / columns * inner + l;
        int b = l * columns + entry % columns;
        sink.add(entry, left, a, right.value[b]);
        sink.add(entry, right, b, left.value[a]);
      }
    }
  }

  @Override
  void addProduct(double[] a, double[] b, double[] out) {
    multiply(rows, inner, columns, a, inner, 1, b, columns, 1, out);
  }

  @Override
  void addToLeft(double[] w, double[] b, double[] out) {
    multiply(rows, columns, inner, w, columns, 1, b, 1, columns, out);
  }

  @Override
  void addToRight(double[] a, double[] w, double[] out) {
    multiply(inner, rows, columns, a, 1, inner, w, columns, 1, out);
  }

  /**
   * Adds an m×k matrix times a k×n one to out, where a[i·aRow + l·aColumn] is entry (i, l), and
   * likewise for b. Two rows by two columns at a time gives four independent sums for four loads.
   */
  private static void multiply(
      int m,
      int k,
      int n,
      double[] a,
      int aRow,
      int aColumn,
      double[] b,
      int bRow,
      int bColumn,
      double[] out) {
    for (int i = 0; i < m; i += 2) {
      int i1 = Math.min(i + 1, m - 1);
      for (int j = 0; j < n; j += 2) {
        int j1 = Math.min(j + 1, n - 1);
        double s00 = 0;
        double s01 = 0;
        double s10 = 0;
        double s11 = 0;
        int at = i * aRow;
        int bt = j * bColumn;
        int down = (i1 - i) * aRow;
        int across = (j1 - j) * bColumn;
        for (int l = 0; l < k; l++, at += aColumn, bt += bRow) {
          double a0 = a[at];
          double a1 = a[at + down];
          double b0 = b[bt];
          double b1 = b[bt + across];
          s00 += a0 * b0;
          s01 += a0 * b1;
          s10 += a1 * b0;
          s11 += a1 * b1;
        }
        // At an odd edge the second row or column repeats the first, and must not count twice.
        out[i * n + j] += s00;
        out[i * n + j1] += j1 > j ? s01 : 0;
        out[i1 * n + j] += i1 > i ? s10 : 0;
        out[i1 * n + j1] += i1 > i && j1 > j ? s11 : 0;
      }
    }
  }
}
