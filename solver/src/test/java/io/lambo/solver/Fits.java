package io.lambo.solver;

import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.ResidualSum;
import io.lambo.solver.autodiff.Vec;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A small sum of squares whose least value, 0, lies at one known point.
 *
 * @param start it may hold zeros
 */
record Fits(String name, UnaryOperator<Vec> residuals, double[] start, double[] minimiser) {
  private static final double[] TIMES = IntStream.range(1, 16).mapToDouble(i -> 0.3 * i).toArray();

  /** The ways to hand one to the library. */
  enum Way {
    FORMULA,
    JACOBIAN,
    RESIDUALS,
    PRODUCTS,
    GRADIENT,
    VALUES;

    Objective of(int n, UnaryOperator<Vec> residuals) {
      ResidualSum f = Autodiff.sumOfSquares(n, residuals);
      return switch (this) {
        case FORMULA -> f;
        case JACOBIAN ->
            Objective.ofResiduals(f::residuals, ((Objective.WithJacobian) f)::jacobian);
        case RESIDUALS -> Objective.ofResiduals(f::residuals);
        case PRODUCTS -> Autodiff.sum(n, x -> residuals.apply(x).square());
        case GRADIENT -> Objective.of(f::value, f::gradient);
        case VALUES -> f::value;
      };
    }
  }

  static Fits random(Random random) {
    double[] truth = random.doubles(3, 0.8, 2).toArray();
    boolean zeros = random.nextBoolean();
    return switch (random.nextInt(4)) {
      case 0 ->
          new Fits(
              "valley",
              x -> Vec.concat(x.slice(1, 3).minus(x.slice(0, 2).square()).times(10), x.minus(1)),
              zeros ? new double[3] : new double[] {0.5, -1, 2},
              new double[] {1, 1, 1});
      case 1 ->
          curve(
              "decay",
              p -> p.at(0).times(p.at(1).times(TIMES).times(-1).exp()).plus(p.at(2)),
              new double[] {1, 1, zeros ? 0 : 3},
              truth);
      case 2 ->
          curve(
              "saturation",
              p -> p.at(0).times(TIMES).dividedBy(p.at(1).square().plus(TIMES)).plus(p.at(2)),
              new double[] {zeros ? 0 : 3, 1, zeros ? 0 : 1},
              truth);
      default -> convex(random, 1 + random.nextInt(12), zeros);
    };
  }

  /** A coupled convex function that is not quadratic. */
  static Fits convex(Random random, int n, boolean zeros) {
    double[] truth = random.doubles(n, 0.5, 2).toArray();
    double[] start =
        random.doubles(n, -3, 3).map(x -> zeros && random.nextInt(4) > 0 ? 0 : x).toArray();
    return new Fits(
        "convex",
        x -> {
          Vec gap = x.minus(truth);
          return Vec.concat(gap, gap.minus(gap.shift(1)).times(3), gap.square());
        },
        start,
        truth);
  }

  private static Fits curve(String name, UnaryOperator<Vec> model, double[] start, double[] truth) {
    double[] data = Autodiff.sum(3, model).residuals(truth);
    return new Fits(name, p -> model.apply(p).minus(data), start, truth);
  }

  /**
   * Returns it with each variable in a unit of its own, and f times a factor and plus a constant.
   */
  Fits inUnits(double[] units, double factor, double constant) {
    return new Fits(
        name,
        y ->
            Vec.concat(residuals.apply(y.times(units)), Vec.constant(Math.sqrt(constant)))
                .times(Math.sqrt(factor)),
        divided(start, units),
        divided(minimiser, units));
  }

  Result solve(Way way) {
    return Lambo.minimize(way.of(start.length, residuals), start);
  }

  /** Returns the largest relative error of a variable, whose sign one model leaves open. */
  double error(Result result) {
    return Arrays.stream(divided(result.x(), minimiser))
        .map(x -> Math.abs(Math.abs(x) - 1))
        .max()
        .orElseThrow();
  }

  private static double[] divided(double[] x, double[] by) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] / by[i]).toArray();
  }
}
