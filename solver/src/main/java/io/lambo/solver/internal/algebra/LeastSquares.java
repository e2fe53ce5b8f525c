package io.lambo.solver.internal.algebra;

/** Linear least squares on a few short columns, by modified Gram-Schmidt. */
public final class LeastSquares {
  private static final double DEPENDENT = 1e-10;

  private LeastSquares() {}

  /** Minimises ‖Σ c[j]·columns[j] − target‖. A column that earlier ones span gets c[j] = 0. */
  public static double[] fit(double[][] columns, double[] target) {
    int k = columns.length;
    double[][] q = new double[k + 1][];
    double[][] r = new double[k + 1][k + 1];
    for (int j = 0; j <= k; j++) {
      q[j] = (j < k ? columns[j] : target).clone();
      double before = Vectors.norm(q[j]);
      for (int i = 0; i < j; i++) {
        if (r[i][i] > 0) {
          r[i][j] = Vectors.dot(q[i], q[j]);
          Vectors.add(-r[i][j], q[i], q[j]);
        }
      }
      double left = Vectors.normalize(q[j], q[j]);
      r[j][j] = left > DEPENDENT * before ? left : 0;
    }
    double[] c = new double[k];
    for (int i = k - 1; i >= 0; i--) {
      double rest = r[i][k];
      for (int j = i + 1; j < k; j++) {
        rest -= r[i][j] * c[j];
      }
      c[i] = r[i][i] > 0 ? rest / r[i][i] : 0;
    }
    return c;
  }
}
