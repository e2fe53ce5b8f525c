package io.lambo.runner.problems.yatsop;

import static io.lambo.runner.problems.BuiltInProblem.each;
import static io.lambo.runner.problems.BuiltInProblem.repeating;
import static io.lambo.solver.autodiff.Vec.concat;

import io.lambo.runner.problems.BuiltInProblem;
import io.lambo.runner.problems.ValidSizes;
import io.lambo.solver.autodiff.Jet;
import io.lambo.solver.autodiff.Vec;
import java.util.List;

/** Problems built on sums or products over all the variables. */
final class CoupledProblems {
  private static final double PENALTY = Math.sqrt(1e-5);

  static final List<BuiltInProblem> ALL =
      List.of(
          new BuiltInProblem(
              "ARGLALE",
              "linear, full rank",
              ValidSizes.ANY,
              2000,
              repeating(1),
              CoupledProblems::fullRank),
          new BuiltInProblem(
              "ARGLBLE",
              "linear, rank one",
              ValidSizes.ANY,
              2000,
              repeating(1),
              CoupledProblems::rankOne),
          new BuiltInProblem(
              "ARGLCLE",
              "linear, rank one with zero rows",
              ValidSizes.from(3),
              2000,
              repeating(1),
              CoupledProblems::rankOneWithZeros),
          new BuiltInProblem(
              "BROWNALE",
              "Brown almost linear",
              ValidSizes.ANY,
              1000,
              repeating(0.5),
              CoupledProblems::brown),
          new BuiltInProblem(
              "CHEBYQAD",
              "Chebyshev quadrature",
              ValidSizes.DENSE,
              1000,
              n -> each(n, j -> j / (n + 1.0)),
              CoupledProblems::chebyquad),
          new BuiltInProblem(
              "MANCINO",
              "Mancino",
              ValidSizes.DENSE,
              1000,
              CoupledProblems::mancinoStart,
              CoupledProblems::mancino),
          new BuiltInProblem(
              "PENALTY2",
              "penalty II",
              ValidSizes.ANY,
              1000,
              repeating(0.5),
              CoupledProblems::penaltyTwo),
          new BuiltInProblem(
              "PENLT1NE",
              "penalty I",
              ValidSizes.ANY,
              1000,
              n -> each(n, j -> j),
              CoupledProblems::penaltyOne),
          new BuiltInProblem(
              "VARDIMNE",
              "variably dimensioned",
              ValidSizes.ANY,
              1000,
              n -> each(n, j -> 1 - (double) j / n),
              CoupledProblems::variablyDimensioned),
          new BuiltInProblem(
              "VARTRIG",
              "trigonometric",
              ValidSizes.ANY,
              1000,
              n -> each(n, j -> 1.0 / n),
              CoupledProblems::trigonometric));

  private CoupledProblems() {}

  private static Vec fullRank(Vec x) {
    int n = x.size();
    return concat(x, Vec.constant(new double[n])).minus(x.sum().times(1.0 / n).plus(1));
  }

  private static Vec rankOne(Vec x) {
    int n = x.size();
    return x.times(each(n, j -> j)).sum().times(each(2 * n, i -> i)).minus(1);
  }

  private static Vec rankOneWithZeros(Vec x) {
    int n = x.size();
    Vec s = x.times(each(n, j -> j)).slice(1, n - 1).sum();
    return s.times(each(2 * n, i -> i < 2 * n ? i - 1 : 0)).minus(1);
  }

  private static Vec brown(Vec x) {
    int n = x.size();
    return concat(x.slice(0, n - 1).plus(x.sum().minus(n + 1)), x.product().minus(1));
  }

  private static Vec chebyquad(Vec x) {
    int n = x.size();
    Vec current = x.times(2).minus(1);
    Vec twice = current.times(2);
    Vec previous = Vec.constant(1);
    Vec[] sums = new Vec[n];
    for (int i = 0; i < n; i++) {
      sums[i] = current.sum();
      Vec next = twice.times(current).minus(previous);
      previous = current;
      current = next;
    }
    return concat(sums)
        .times(1.0 / n)
        .plus(each(n, i -> i % 2 == 0 ? 1 / ((double) i * i - 1) : 0));
  }

  private static Vec mancino(Vec x) {
    return x.times(1400).plus(x.map(new MancinoSum(x.size())));
  }

  private static double[] mancinoStart(int n) {
    MancinoSum sum = new MancinoSum(n);
    return each(n, i -> -8.710996e-4 * sum.apply(i - 1, new Jet(0, 0, 0)).value());
  }

  private static Vec penaltyTwo(Vec x) {
    int n = x.size();
    Vec e = x.times(1.0 / n).exp();
    double[] targets =
        each(n - 1, i -> StrictMath.exp((i + 1.0) / n) + StrictMath.exp((double) i / n));
    return concat(
        x.at(0).minus(0.2),
        e.slice(1, n).plus(e.slice(0, n - 1)).minus(targets).times(PENALTY),
        e.slice(1, n).minus(StrictMath.exp(-1.0 / n)).times(PENALTY),
        x.square().times(each(n, j -> n + 1 - j)).sum().times(100.0 / n / n).minus(1));
  }

  private static Vec penaltyOne(Vec x) {
    return concat(x.minus(1).times(PENALTY), x.square().sum().minus(0.25));
  }

  private static Vec variablyDimensioned(Vec x) {
    Vec gaps = x.minus(1);
    Vec s = gaps.times(each(x.size(), j -> j)).sum();
    return concat(gaps, s, s.square());
  }

  private static Vec trigonometric(Vec x) {
    Vec versine = x.cos().times(-1).plus(1);
    return versine.times(each(x.size(), i -> i)).plus(versine.sum()).minus(x.sin());
  }
}
