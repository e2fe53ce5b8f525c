package io.lambo.solver;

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
  private static final double AGREEMENT = 1e-5;

  private final Objective.WithGradient objective;
  private final DifferencePoint point;
  private Entry gradient = ClosestDifference.NONE;
  private Entry hessian = ClosestDifference.NONE;

  /**
   * One entry of a gradient, Hessian or Jacobian, as the user's code gives it and as finite
   * differences estimate it. A gradient's entries have row 0.
   */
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

  /** Runs the check on every variable, or on 200 evenly spaced variables if there are more. */
  public DerivativeCheck(Objective.WithGradient objective, double[] near) {
    this.objective = objective;
    point = new DifferencePoint(near);
    double[] g = gradientAt(point.x());
    for (int j : point.columns()) {
      gradient = ClosestDifference.worse(gradient, slope(j, g));
      if (objective instanceof Objective.WithHessian twice) {
        hessian = ClosestDifference.worse(hessian, bend(j, twice));
      }
    }
  }

  /** Returns how many variables were checked. */
  public int columns() {
    return point.columns().length;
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

  /** Returns a few lines that name the worst entries, counting from 0, and give the verdict. */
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
    return point.worst(
        j,
        x -> new double[] {objective.value(x)},
        new ClosestDifference(0, j, g[j], largestScaled(g) / point.size(j)));
  }

  private Entry bend(int j, Objective.WithHessian twice) {
    int n = point.x().length;
    double[] unit = new double[n];
    double[] column = new double[n];
    unit[j] = 1;
    twice.hessianProduct(point.x(), unit, column);
    double largest = largestScaled(column);
    ClosestDifference[] rows = new ClosestDifference[n];
    Arrays.setAll(rows, i -> new ClosestDifference(i, j, column[i], largest / point.size(i)));
    return point.worst(j, this::gradientAt, rows);
  }

  private double largestScaled(double[] slopes) {
    double largest = 0;
    for (int i = 0; i < slopes.length; i++) {
      // An entry that is not finite is reported by itself.
      largest =
          Double.isFinite(slopes[i])
              ? Math.max(largest, Math.abs(slopes[i]) * point.size(i))
              : largest;
    }
    return largest;
  }

  private double[] gradientAt(double[] x) {
    double[] g = new double[x.length];
    objective.gradient(x, g);
    return g;
  }
}
