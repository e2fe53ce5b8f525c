package io.lambo.runner.problems.morewild;

import static io.lambo.runner.problems.BuiltInProblem.each;
import static io.lambo.solver.autodiff.Vec.concat;

import io.lambo.runner.problems.BuiltInProblem;
import io.lambo.solver.autodiff.Jet;
import io.lambo.solver.autodiff.Vec;
import java.util.Arrays;
import java.util.function.IntFunction;

/** The functions of {@link MoreWild} that need no data, most from Moré, Garbow and Hillstrom. */
final class ClassicResiduals {
  static final IntFunction<double[]> HEART_START =
      BuiltInProblem.repeating(-0.3, -0.39, 0.3, -0.344, -1.2, 2.69, 1.59, -1.5);

  private ClassicResiduals() {}

  static Vec fullRank(Vec x) {
    int m = 5 * x.size();
    return concat(x, Vec.constant(new double[m - x.size()])).minus(x.sum().times(2.0 / m).plus(1));
  }

  static Vec rankOne(Vec x) {
    return x.times(each(x.size(), j -> j)).sum().times(each(5 * x.size(), i -> i)).minus(1);
  }

  static Vec rankOneWithZeros(Vec x) {
    int n = x.size();
    Vec sum = x.times(each(n, j -> j == 1 || j == n ? 0 : j)).sum();
    return sum.times(each(5 * n, i -> i == 5 * n ? 0 : i - 1)).minus(1);
  }

  static Vec rosenbrock(Vec x) {
    return concat(x.at(1).minus(x.at(0).square()).times(10), x.at(0).times(-1).plus(1));
  }

  /**
   * The angle of (a, b) is in turns, from −1/4 to 3/4. atan(b/a) would have no derivatives at a =
   * 0, so where |a| < |b| it is taken from atan(a/b).
   */
  static Vec helicalValley(Vec x) {
    Vec a = x.at(0);
    Vec b = x.at(1);
    Vec steep = step(b.square().minus(a.square()));
    Vec flat = steep.times(-1).plus(1);
    Vec ratio = flat.times(b).minus(steep.times(a)).dividedBy(flat.times(a).plus(steep.times(b)));
    Vec left = step(a.times(-1));
    Vec quarters =
        steep.times(step(b).times(2).minus(1).plus(left.times(step(b.times(-1))).times(4)));
    Vec turns =
        ratio
            .atan()
            .times(0.5 / Math.PI)
            .plus(quarters.plus(flat.times(left).times(2)).times(0.25));
    return concat(
        x.at(2).minus(turns.times(10)).times(10),
        a.square().plus(b.square()).sqrt().minus(1).times(10),
        x.at(2));
  }

  static Vec powellSingular(Vec x) {
    return concat(
        x.at(0).plus(x.at(1).times(10)),
        x.at(2).minus(x.at(3)).times(Math.sqrt(5)),
        x.at(1).minus(x.at(2).times(2)).square(),
        x.at(0).minus(x.at(3)).square().times(Math.sqrt(10)));
  }

  static Vec freudensteinRoth(Vec x) {
    Vec y = x.at(1);
    return concat(
        x.at(0).minus(13).plus(y.times(-1).plus(5).times(y).minus(2).times(y)),
        x.at(0).minus(29).plus(y.plus(1).times(y).minus(14).times(y)));
  }

  /** A polynomial p with the coefficients x should meet p′ − p² = 1 at 29 points. */
  static Vec watson(Vec x) {
    double[][] values = new double[29][];
    double[][] slopes = new double[29][];
    Arrays.setAll(values, i -> each(x.size(), j -> StrictMath.pow((i + 1) / 29.0, j - 1)));
    Arrays.setAll(slopes, i -> each(x.size(), j -> j == 1 ? 0 : (j - 1) * values[i][j - 2]));
    return concat(
        x.multipliedBy(slopes).minus(x.multipliedBy(values).square()).minus(1),
        x.at(0),
        x.at(1).minus(x.at(0).square()).minus(1));
  }

  /** The real and imaginary parts of Σ cₖzₖᵖ for p from 0 to 3, over two complex pairs (c, z). */
  static Vec heart(Vec x) {
    Vec real = x.slice(0, 2);
    Vec imaginary = x.slice(2, 4);
    Vec u = x.slice(4, 6);
    Vec v = x.slice(6, 8);
    Vec[] moments = new Vec[8];
    for (int p = 0; p < 4; p++) {
      moments[2 * p] = real.sum();
      moments[2 * p + 1] = imaginary.sum();
      Vec next = real.times(u).minus(imaginary.times(v));
      imaginary = real.times(v).plus(imaginary.times(u));
      real = next;
    }
    return concat(moments).minus(new double[] {-0.69, -0.044, -1.57, -1.31, -2.65, 2, -12.6, 9.48});
  }

  /** Returns 1 where z is positive, and else 0. */
  private static Vec step(Vec z) {
    return z.map((i, entry) -> new Jet(entry.value() > 0 ? 1 : 0, 0, 0));
  }
}
