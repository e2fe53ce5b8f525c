package io.lambo.runner.problems.bbob;

import java.util.Arrays;

/** A block-diagonal matrix. A dense matrix is the case of one block. */
final class BlockMatrix implements Transformation {
  /** Each block is an array of columns, since HotSpot vectorises sums of columns but not dots. */
  private final double[][][] blocks;

  BlockMatrix(double[][][] blocks) {
    this.blocks = blocks;
  }

  /** Returns the dense matrix of a linear transformation of n variables. */
  static BlockMatrix of(Transformation linear, int n) {
    Scratch scratch = Scratch.of(n);
    double[][] columns = new double[n][n];
    for (int j = 0; j < n; j++) {
      columns[j][j] = 1;
      linear.apply(columns[j], scratch);
    }
    return new BlockMatrix(new double[][][] {columns});
  }

  @Override
  public void apply(double[] z, Scratch scratch) {
    int first = 0;
    for (double[][] columns : blocks) {
      multiply(columns, z, first, scratch.sums());
      System.arraycopy(scratch.sums(), 0, z, first, columns.length);
      first += columns.length;
    }
  }

  /** Takes four columns at a time, which saves most of the loads and stores of the sums. */
  private static void multiply(double[][] columns, double[] z, int first, double[] sums) {
    int size = columns.length;
    Arrays.fill(sums, 0, size, 0);
    int j = 0;
    for (; j + 4 <= size; j += 4) {
      double[] a = columns[j];
      double[] b = columns[j + 1];
      double[] c = columns[j + 2];
      double[] d = columns[j + 3];
      double za = z[first + j];
      double zb = z[first + j + 1];
      double zc = z[first + j + 2];
      double zd = z[first + j + 3];
      for (int i = 0; i < size; i++) {
        sums[i] = sums[i] + za * a[i] + zb * b[i] + zc * c[i] + zd * d[i];
      }
    }
    for (; j < size; j++) {
      double[] a = columns[j];
      double za = z[first + j];
      for (int i = 0; i < size; i++) {
        sums[i] += za * a[i];
      }
    }
  }
}
