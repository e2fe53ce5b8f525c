package io.lambo.solver;

import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * Compares an objective's derivatives with central differences at a point near the one given, which
 * avoids the symmetries and zeros that starts often have.
 *
 * <p>No one step suits every scale, so each variable is moved by several and the closest counts: a
 * wrong derivative is wrong at all of them. Each variable is measured in its own size, or in 1 if
 * it is 0, so units do not matter. Errors are relative to the largest entry of the gradient or of
 * the Hessian's column, and what rounding can explain is not counted.
 */
public final class DerivativeCheck {
  private static final double[] STEPS = {
    1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-11, 1e-13
  };
  private static final double AGREEMENT = 1e-5;
  private static final double ROUNDING = 4 * Vectors.EPSILON;
  private static final int MOST_COLUMNS = 200;
  private static final Entry NONE = new Entry(0, 0, 0, 0, -1);

  private final Objective.WithGradient objective;
  private final double[] x;
  private final double[] sizes;
  private final int columns;
  private Entry gradient = NONE;
  private Entry hessian = NONE;

  /** One entry, as derived and by differences. A gradient's entries have row 0. */
  public record Entry(int row, int column, double derived, double differenced, double error) {

    /** Whether the error is within what differences can explain. */
    public boolean agrees() {
      return error <= AGREEMENT;
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "derived %.9e, by differences %.9e, relative error %.1e",
          derived,
          differenced,
          error);
    }
  }

  /** Runs the check, on every variable or on an even spread of 200. */
  public DerivativeCheck(Objective.WithGradient objective, double[] near) {
    if (near.length == 0) {
      throw new IllegalArgumentException("the point has no variables");
    }
    this.objective = objective;
    int n = near.length;
    x = new double[n];
    sizes = new double[n];
    for (int j = 0; j < n; j++) {
      sizes[j] = near[j] == 0 ? 1 : Math.abs(near[j]);
      x[j] = near[j] + 0.001 * sizes[j] * StrictMath.sin(j + 1);
    }
    columns = Math.min(n, MOST_COLUMNS);
    double[] g = gradientAt(x);
    for (int k = 0; k < columns; k++) {
      int j = (int) ((long) k * (n - 1) / Math.max(1, columns - 1));
      gradient = worse(gradient, slope(j, g));
      if (objective instanceof Objective.WithHessian twice) {
        hessian = worse(hessian, bend(j, twice));
      }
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

  /** Returns the worst entry of the Hessian, if the objective gives products. */
  public Optional<Entry> hessian() {
    return hessian.error() < 0 ? Optional.empty() : Optional.of(hessian);
  }

  /** Whether every entry agrees. */
  public boolean agrees() {
    return gradient.agrees() && hessian.agrees();
  }

  /** Names the worst entries, counting from 0, and gives the verdict, in lines. */
  @Override
  public String toString() {
    return "worst gradient["
        + gradient.column()
        + "]: "
        + gradient
        + hessian()
            .map(h -> "\nworst hessian[" + h.row() + ", " + h.column() + "]: " + h)
            .orElse("")
        + (agrees() ? "\nThe derivatives agree." : "\nThe derivatives do NOT agree.");
  }

  private Entry slope(int j, double[] g) {
    Closest closest = new Closest(0, j, g[j], largestScaled(g) / sizes[j]);
    for (double step : STEPS) {
      double[] ahead = moved(j, step);
      double[] behind = moved(j, -step);
      closest.offer(objective.value(ahead), objective.value(behind), ahead[j] - behind[j]);
    }
    return closest.entry();
  }

  private Entry bend(int j, Objective.WithHessian twice) {
    double[] unit = new double[x.length];
    double[] column = new double[x.length];
    unit[j] = 1;
    twice.hessianProduct(x, unit, column);
    double largest = largestScaled(column);
    Closest[] rows = new Closest[x.length];
    Arrays.setAll(rows, i -> new Closest(i, j, column[i], largest / sizes[i]));
    for (double step : STEPS) {
      double[] ahead = moved(j, step);
      double[] behind = moved(j, -step);
      double[] high = gradientAt(ahead);
      double[] low = gradientAt(behind);
      for (int i = 0; i < rows.length; i++) {
        rows[i].offer(high[i], low[i], ahead[j] - behind[j]);
      }
    }
    return Arrays.stream(rows).map(Closest::entry).reduce(NONE, DerivativeCheck::worse);
  }

  /**
   * The best difference for one entry. Rounding counts against a step when it is chosen, since a
   * short enough one would excuse anything.
   */
  private static final class Closest {
    private final int row;
    private final int column;
    private final double derived;
    private final double largest;
    private double differenced = Double.NaN;
    private double error = Double.POSITIVE_INFINITY;
    private double doubt = Double.POSITIVE_INFINITY;

    Closest(int row, int column, double derived, double largest) {
      this.row = row;
      this.column = column;
      this.derived = derived;
      this.largest = largest;
    }

    void offer(double high, double low, double width) {
      double quotient = (high - low) / width;
      double rounding = ROUNDING * (Math.abs(high) + Math.abs(low)) / width;
      double gap = Math.abs(derived - quotient);
      if (gap + rounding < doubt || Double.isNaN(differenced)) {
        differenced = quotient;
        doubt = Double.isNaN(gap + rounding) ? doubt : gap + rounding;
        error = relative(Math.max(0, gap - rounding), Math.max(largest, Math.abs(quotient)));
      }
    }

    Entry entry() {
      return new Entry(row, column, derived, differenced, error);
    }
  }

  private static double relative(double gap, double scale) {
    double error = gap == 0 ? 0 : gap / scale;
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  private static Entry worse(Entry a, Entry b) {
    return b.error() > a.error() ? b : a;
  }

  private double largestScaled(double[] slopes) {
    double largest = 0;
    for (int i = 0; i < slopes.length; i++) {
      // An entry that is not finite is reported by itself.
      largest =
          Double.isFinite(slopes[i]) ? Math.max(largest, Math.abs(slopes[i]) * sizes[i]) : largest;
    }
    return largest;
  }

  private double[] moved(int j, double step) {
    double[] point = x.clone();
    point[j] += step * sizes[j];
    return point;
  }

  private double[] gradientAt(double[] point) {
    double[] g = new double[point.length];
    objective.gradient(point, g);
    return g;
  }
}
