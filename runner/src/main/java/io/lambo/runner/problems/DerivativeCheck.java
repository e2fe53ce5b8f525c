package io.lambo.runner.problems;

import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Compares derivatives with central differences at a point near the start, which avoids the
 * symmetries and zeros that starts often have.
 *
 * <p>No one step suits every scale, so each variable is moved by several and the closest counts: a
 * wrong derivative is wrong at all of them. Errors are relative to the largest entry of the
 * gradient or of the Hessian's column.
 */
public final class DerivativeCheck {
  private static final double[] STEPS = {1e-3, 1e-4, 1e-5, 1e-6, 1e-7};
  private static final double AGREEMENT = 1e-5;
  private static final int MOST_COLUMNS = 200;

  private final NoisyObjective objective;
  private final double[] x;
  private final int columns;
  private Entry gradient = new Entry(0, 0, 0, 0, -1);
  private Entry hessian = gradient;

  /** One entry, as derived and by differences. A gradient's entries have row 0. */
  public record Entry(int row, int column, double derived, double differenced, double error) {

    /** Whether the error is within what differences can explain. */
    public boolean agrees() {
      return error <= AGREEMENT;
    }

    private static Entry of(int row, int column, double derived, double differenced, double scale) {
      double error =
          derived == differenced
              ? 0
              : Math.abs(derived - differenced) / Math.max(scale, Math.abs(differenced));
      return new Entry(
          row,
          column,
          derived,
          differenced,
          Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
    }
  }

  /** Runs the check, on every variable or on an even spread of 200. */
  public DerivativeCheck(NoisyObjective objective, double[] start) {
    this.objective = objective;
    int n = start.length;
    x = Formula.each(n, j -> start[j - 1] + 0.001 * StrictMath.sin(j));
    columns = Math.min(n, MOST_COLUMNS);
    double[] g = gradientAt(x);
    Comparator<Entry> byError = Comparator.comparingDouble(Entry::error);
    for (int k = 0; k < columns; k++) {
      int j = (int) ((long) k * (n - 1) / Math.max(1, columns - 1));
      double[] unit = new double[n];
      double[] column = new double[n];
      unit[j] = 1;
      objective.hessianProduct(x, unit, column);
      Entry slope =
          Arrays.stream(STEPS).mapToObj(step -> slope(j, step, g)).min(byError).orElseThrow();
      Entry bend =
          Arrays.stream(STEPS).mapToObj(step -> bend(j, step, column)).min(byError).orElseThrow();
      gradient = Collections.max(List.of(gradient, slope), byError);
      hessian = Collections.max(List.of(hessian, bend), byError);
    }
  }

  /** Returns how many variables were moved. */
  public int columns() {
    return columns;
  }

  /** Returns the worst entry of the gradient. */
  public Entry gradient() {
    return gradient;
  }

  /** Returns the worst entry of the Hessian. */
  public Entry hessian() {
    return hessian;
  }

  private Entry slope(int j, double step, double[] g) {
    double[] ahead = moved(j, step);
    double[] behind = moved(j, -step);
    double slope =
        (objective.trueValue(ahead) - objective.trueValue(behind)) / (ahead[j] - behind[j]);
    return Entry.of(0, j, g[j], slope, Vectors.maxNorm(g));
  }

  private Entry bend(int j, double step, double[] column) {
    double[] ahead = moved(j, step);
    double[] behind = moved(j, -step);
    double[] change = gradientAt(ahead);
    Vectors.add(-1, gradientAt(behind), change);
    double scale = Vectors.maxNorm(column);
    return IntStream.range(0, x.length)
        .mapToObj(i -> Entry.of(i, j, column[i], change[i] / (ahead[j] - behind[j]), scale))
        .max(Comparator.comparingDouble(Entry::error))
        .orElseThrow();
  }

  private double[] moved(int j, double step) {
    double[] point = x.clone();
    point[j] += step * Math.max(1, Math.abs(x[j]));
    return point;
  }

  private double[] gradientAt(double[] point) {
    double[] g = new double[point.length];
    objective.gradient(point, g);
    return g;
  }
}
