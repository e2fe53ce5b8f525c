package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Units;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The local model from the objective's own gradient, and from Hessian products. */
final class GradientModel extends LocalModel {

  /**
   * With many variables, the whole Hessian is still formed if it adds at most this share to the
   * calls so far.
   */
  private static final double SHARE_OF_CALLS = 0.25;

  /**
   * A variable whose unit exceeds this share of its size has so little effect on f that it is
   * probed by values.
   */
  private static final double WEAK = 1e-2;

  // The curvatures that exact products, and differences of gradients, can tell from 0 with ease.
  private static final double RESOLVED_BY_PRODUCTS = 1e-7;
  private static final double RESOLVED_BY_DIFFERENCES = 1e-5;

  private final boolean dense;

  GradientModel(Neighbourhood around) {
    super(around);
    int[] free =
        IntStream.range(0, units.length)
            .filter(i -> !oracle.box().holds(i, at.x[i], at.g[i]))
            .toArray();
    dense =
        units.length <= Oracle.MOST_DENSE
            && (free.length <= Math.max(Oracle.FEW_VARIABLES, SHARE_OF_CALLS * callsBefore)
                || oracle.knowsColumns(at));
    double[] curvatures = curvatures(free);
    for (int i : free) {
      units[i] = Math.sqrt(2 * around.precision().rise()) / Math.sqrt(curvatures[i]);
    }
    walkWeakVariables(free);
  }

  private double[] curvatures(int[] free) {
    double[] curvatures = new double[units.length];
    if (dense) {
      Arrays.stream(free).forEach(i -> curvatures[i] = Math.abs(oracle.column(at, i)[i]));
      return curvatures;
    }
    double[] sizes = new double[units.length];
    Arrays.stream(free).forEach(i -> sizes[i] = oracle.magnitudes().peak(i, at.x[i]));
    return Units.curvatures(sizes, this::cheapProduct, oracle.search().random());
  }

  /**
   * Probes by values the variables that have little effect on f, since the Hessian says little on a
   * plateau or at an inflection.
   */
  private void walkWeakVariables(int[] free) {
    List<Integer> weak =
        Arrays.stream(free)
            .filter(i -> !(units[i] < WEAK * size(i)))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -units[i] / size(i)))
            .toList();
    for (int k = 0; k < weak.size(); k++) {
      int i = weak.get(k);
      if (k < MOST_WALKED && oracle.uses(Mechanism.WEAK)) {
        List<Ray> rays = walkAxis(i, Math.min(units[i], WEAK * size(i)));
        if (rays.stream().allMatch(ray -> ray.is(Ray.Shape.SLOPES_UP))) {
          around.note(Ray.Shape.SLOPES_UP);
        }
        double length = Math.min(rays.get(0).length(), rays.get(1).length());
        units[i] = idle().contains(i) ? 0 : length > 0 ? Math.min(units[i], length) : units[i];
      }
      units[i] = Double.isFinite(units[i]) ? units[i] : size(i);
    }
  }

  @Override
  boolean isPressed(int i) {
    return !idle().contains(i) && Math.abs(at.g[i]) * size(i) > around.precision().rise();
  }

  @Override
  double[] slopes() {
    return normalised(at.g);
  }

  @Override
  boolean isDense() {
    return dense;
  }

  @Override
  double[][] matrix() {
    return oracle.scaledHessian(at, variables(), scaledUnits());
  }

  @Override
  double[] times(double[] v) {
    double[] out = new double[units.length];
    oracle.product(at, direction(v), out);
    return normalised(out);
  }

  @Override
  double[] cheapTimes(double[] v) {
    double[] out = new double[units.length];
    cheapProduct(direction(v), out);
    return normalised(out);
  }

  @Override
  UnaryOperator<double[]> preconditioner() {
    return oracle
        .normalEquations(at.x, scaledUnits(), 0)
        .<UnaryOperator<double[]>>map(
            factor ->
                r -> {
                  double[] all = new double[units.length];
                  IntStream.range(0, r.length).forEach(k -> all[variables()[k]] = r[k]);
                  double[] solved = factor.solve(all);
                  return Arrays.stream(variables()).mapToDouble(i -> solved[i]).toArray();
                })
        .orElse(UnaryOperator.identity());
  }

  @Override
  int productsAllowed() {
    return (int) Math.max(LEAST_PRODUCTS, oracle.holdsJacobian() ? 2L * units.length : callsBefore);
  }

  @Override
  double resolution() {
    double noise = around.precision().noise() / around.precision().rise();
    return oracle.hasProducts()
        ? RESOLVED_BY_PRODUCTS
        : around.precision().isRounding() ? RESOLVED_BY_DIFFERENCES : noise;
  }

  private void cheapProduct(double[] v, double[] out) {
    if (oracle.holdsJacobian()) {
      oracle.gaussNewtonProduct(at.x, v, out);
    } else {
      oracle.product(at, v, out);
    }
  }

  private double[] normalised(double[] gradient) {
    double rise = around.precision().rise();
    return Arrays.stream(variables())
        .mapToDouble(i -> gradient[i] * units[i] / (2 * rise))
        .toArray();
  }

  private double size(int i) {
    return oracle.magnitudes().peak(i, at.x[i]);
  }

  private double[] scaledUnits() {
    double[] scaled = new double[units.length];
    Vectors.scale(1 / Math.sqrt(2 * around.precision().rise()), units, scaled);
    return scaled;
  }
}
