package io.lambo.solver.internal.algebra;

/**
 * The BFGS update of an inverse Hessian that is held as SSᵀ (Brodlie, Gourlay and Greenstadt 1973).
 */
public final class FactoredBfgs {
  /** A pair whose vectors are nearer to a right angle would make the matrix nearly singular. */
  private static final double LEAST_COSINE = 1e-8;

  private FactoredBfgs() {}

  /**
   * Replaces S by S(I + svᵀ), unless the pair shows no positive curvature.
   *
   * @param columns those of S
   * @param s the step, as weights of the columns
   * @param y the change of the slopes along the columns
   * @return v, which is 0 if nothing has changed
   */
  public static double[] update(double[][] columns, double[] s, double[] y) {
    double[] v = new double[s.length];
    double length = Vectors.norm(s);
    double curvature = Vectors.dot(s, y);
    if (curvature > LEAST_COSINE * length * Vectors.norm(y)) {
      Vectors.combine(1 / (length * Math.sqrt(curvature)), s, -1 / curvature, y, v);
      double[] step = new double[columns[0].length];
      Vectors.combine(s, columns, step);
      for (int j = 0; j < v.length; j++) {
        Vectors.add(v[j], step, columns[j]);
      }
    }
    return v;
  }
}
