package io.lambo.solver.internal.algebra;

/** Restricts a basis to the directions that keep one linear function constant. */
public final class Householder {
  private Householder() {}

  /**
   * Reflects the columns so that the function changes along the last of them alone. The others then
   * span the rest, and are orthonormal if they were.
   *
   * @param rates the function's rate of change along each column, which are not all 0
   */
  public static void isolate(double[][] columns, double[] rates) {
    // The reflection is I − 2wwᵀ.
    int last = rates.length - 1;
    double[] w = new double[rates.length];
    Vectors.normalize(rates, w);
    w[last] += Math.copySign(1, w[last]);
    Vectors.normalize(w, w);
    double[] sum = new double[columns[0].length];
    Vectors.combine(w, columns, sum);
    for (int j = 0; j <= last; j++) {
      Vectors.add(-2 * w[j], sum, columns[j]);
    }
  }
}
