package io.lambo.solver;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The function g·x + x·Hx/2, with plain loops that share nothing with the code under test. */
public record Quadratic(double[] g, double[][] h) implements Objective.WithHessian {

  /** Draws one whose scale varies widely, and which is positive definite if asked. */
  public static Quadratic random(Random random, int n, boolean definite) {
    double[][] a = new double[n][];
    Arrays.setAll(a, i -> vector(random, n, 1));
    double scale = Math.pow(10, 3 * random.nextDouble() - 2);
    double[][] h = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        h[i][j] = scale * (definite ? dot(a[i], a[j]) + (i == j ? 0.01 : 0) : a[i][j] + a[j][i]);
      }
    }
    return new Quadratic(vector(random, n, Math.pow(10, 3 * random.nextDouble() - 1)), h);
  }

  /** Draws normal entries. */
  public static double[] vector(Random random, int n, double scale) {
    return DoubleStream.generate(() -> scale * random.nextGaussian()).limit(n).toArray();
  }

  public static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Returns a + c·b. */
  public static double[] plus(double[] a, double c, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] + c * b[i]).toArray();
  }

  public static double[] scaled(double c, double[] a) {
    return Arrays.stream(a).map(entry -> c * entry).toArray();
  }

  public double[] times(double[] v) {
    return Arrays.stream(h).mapToDouble(row -> dot(row, v)).toArray();
  }

  @Override
  public double value(double[] x) {
    return dot(g, x) + dot(x, times(x)) / 2;
  }

  @Override
  public void gradient(double[] x, double[] out) {
    System.arraycopy(plus(g, 1, times(x)), 0, out, 0, out.length);
  }

  @Override
  public void hessianProduct(double[] x, double[] v, double[] out) {
    System.arraycopy(times(v), 0, out, 0, out.length);
  }
}
