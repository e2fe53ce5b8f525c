package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Rounding;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The local model from values alone. A convex function that has a derivative along each variable
 * has a gradient (Rockafellar 1970, Theorem 25.2), so each variable is walked both ways. A rise in
 * proportion to the step is no evidence: it is a kink, along which f may fall between the axes.
 */
final class ValueModel extends LocalModel {

  /**
   * A curvature's error, as a multiple of the noise: each entry of the matrix comes from four
   * values, and a curvature from many entries.
   */
  private static final double ERRORS_IN_CURVATURE = 10;

  private static final double LEAST_RESOLUTION = 1e-3;

  /** For each variable: the step to its probe, f's rise there, and the slope over that step. */
  private final double[] steps;

  private final double[] rises;
  private final double[] slopes;

  /** For each variable that a bound holds, the rise of f over a short step away from it. */
  private final double[] inwardRises;

  ValueModel(Neighbourhood around) {
    super(around);
    steps = new double[units.length];
    rises = new double[units.length];
    slopes = new double[units.length];
    double[] inward = new double[units.length];
    inwardRises = new double[units.length];
    for (int i : oracle.box().movable()) {
      List<Ray> rays = walkAxis(i, Rounding.DIFFERENCE_STEP * oracle.magnitudes().of(i, at.x[i]));
      int side = rays.get(0).rise() > 0 ? 0 : 1;
      Ray ray = rays.get(side);
      Ray opposite = rays.get(1 - side);
      double step = side == 0 ? ray.length() : -ray.length();
      if (ray.is(Ray.Shape.SLOPES_UP) && opposite.is(Ray.Shape.BLOCKED)) {
        inward[i] = Ray.NEAR * step;
        inwardRises[i] = ray.nearRise();
      } else if (Ray.showKink(rays)) {
        around.note(Ray.Shape.SLOPES_UP);
      } else if (ray.is(Ray.Shape.CURVES_UP) && !idle().contains(i)) {
        addVariable(i, step, ray, opposite);
      }
    }
    checkHeldVariables(inward);
  }

  /**
   * Adds variable i to the model, with its curvature from the far probes and its slope from the
   * near ones.
   */
  private void addVariable(int i, double step, Ray ray, Ray opposite) {
    boolean twoSided = opposite.is(Ray.Shape.CURVES_UP);
    double back = -opposite.length() / ray.length();
    double curvature =
        twoSided ? 2 * (ray.rise() - opposite.rise() / back) / (1 - back) : 2 * ray.rise();
    steps[i] = step;
    rises[i] = ray.rise();
    slopes[i] =
        twoSided
            ? slopeOfParabola(Ray.NEAR, ray.nearRise(), Ray.NEAR * back, opposite.nearRise())
            : Math.min(0, slopeOfParabola(Ray.NEAR, ray.nearRise(), 1, ray.rise()));
    units[i] = step * Math.sqrt(2 * around.precision().rise() / curvature);
  }

  /** Returns the slope at 0 of the parabola through (0, 0), (a, atA) and (b, atB). */
  private static double slopeOfParabola(double a, double atA, double b, double atB) {
    return (atA / a * b - atB / b * a) / (b - a);
  }

  /**
   * Tests for a kink among the variables that bounds hold. If f is smooth, moving them all inward
   * at once raises f by the sum of their separate rises.
   */
  private void checkHeldVariables(double[] inward) {
    double[] held = Arrays.stream(inwardRises).filter(rise -> rise > 0).sorted().toArray();
    if (held.length > 1 && oracle.uses(Mechanism.HELD_KINK)) {
      double allowed = held[0] / 2 + Math.sqrt(held.length) * around.precision().noise();
      if (!(around.change(inward, 1) >= Vectors.sumNorm(held) - allowed)) {
        around.note(Ray.Shape.SLOPES_UP);
      }
    }
  }

  @Override
  boolean isPressed(int i) {
    return inwardRises[i] > 0;
  }

  @Override
  double[] slopes() {
    return Arrays.stream(variables()).mapToDouble(i -> normalised(i, slopes[i])).toArray();
  }

  @Override
  boolean isDense() {
    long k = variables().length;
    return k <= LEAST_PRODUCTS || (k <= Oracle.MOST_DENSE && k * k <= callsBefore);
  }

  @Override
  double[][] matrix() {
    int[] variables = variables();
    double[][] matrix = new double[variables.length][variables.length];
    for (int a = 0; a < variables.length; a++) {
      int i = variables[a];
      double[] base = at.x.clone();
      base[i] = oracle.box().clip(i, base[i] + steps[i]);
      matrix[a][a] = 1;
      for (int b = 0; b < a; b++) {
        matrix[a][b] = mixedDifference(base, rises[i], variables[b]) * units[i] / steps[i];
        matrix[b][a] = matrix[a][b];
      }
    }
    return matrix;
  }

  @Override
  double[] times(double[] v) {
    double length = Vectors.norm(v);
    double[] base = new double[units.length];
    oracle.box().move(at.x, 1 / length, direction(v), base);
    double rise = around.changeAt(base);
    return Arrays.stream(variables())
        .mapToDouble(j -> length * mixedDifference(base, rise, j))
        .toArray();
  }

  @Override
  int productsAllowed() {
    return (int) Math.max(LEAST_PRODUCTS, callsBefore / variables().length) / 2;
  }

  @Override
  double resolution() {
    Precision precision = around.precision();
    return Math.max(LEAST_RESOLUTION, ERRORS_IN_CURVATURE * precision.noise() / precision.rise());
  }

  /** Returns how the slope along variable j changes from x to a point with the given rise. */
  private double mixedDifference(double[] base, double baseRise, int j) {
    double before = base[j];
    base[j] = oracle.box().clip(j, before + steps[j]);
    double mixed = around.changeAt(base) - baseRise - rises[j];
    base[j] = before;
    if (Double.isNaN(mixed)) {
      around.note(Ray.Shape.EDGE);
      return 0;
    }
    return normalised(j, mixed);
  }

  private double normalised(int i, double changeOverStep) {
    return changeOverStep * (units[i] / steps[i]) / (2 * around.precision().rise());
  }
}
