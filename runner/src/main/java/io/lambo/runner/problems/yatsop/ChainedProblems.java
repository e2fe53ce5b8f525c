package io.lambo.runner.problems.yatsop;

import static io.lambo.runner.problems.BuiltInProblem.each;
import static io.lambo.runner.problems.BuiltInProblem.firstThen;
import static io.lambo.runner.problems.BuiltInProblem.repeating;
import static io.lambo.solver.autodiff.Vec.concat;
import static io.lambo.solver.autodiff.Vec.interleave;

import io.lambo.runner.problems.BuiltInProblem;
import io.lambo.runner.problems.ValidSizes;
import io.lambo.solver.autodiff.Vec;
import java.util.List;
import java.util.stream.IntStream;

/** Problems in which each residual involves a few neighbouring variables. */
final class ChainedProblems {
  private static final ValidSizes EVEN = ValidSizes.of(k -> 2 * k, 1);
  private static final ValidSizes FOURS = ValidSizes.of(k -> 4 * k, 1);

  static final List<BuiltInProblem> ALL =
      List.of(
          new BuiltInProblem(
              "ARTIF",
              "artificial turning points",
              ValidSizes.ANY,
              5000,
              repeating(1),
              ChainedProblems::artif),
          new BuiltInProblem(
              "ARWHDNE",
              "arrowhead",
              ValidSizes.ANY,
              5000,
              repeating(1),
              ChainedProblems::arrowhead),
          new BuiltInProblem(
              "BDQRTIC",
              "banded quartic",
              ValidSizes.from(5),
              2000,
              repeating(1),
              ChainedProblems::bandedQuartic),
          new BuiltInProblem(
              "BROYDN3D",
              "Broyden tridiagonal",
              ValidSizes.ANY,
              1000,
              repeating(-1),
              ChainedProblems::broydenTridiagonal),
          new BuiltInProblem(
              "BROYDNBD",
              "Broyden banded",
              ValidSizes.from(7),
              5000,
              repeating(-1),
              ChainedProblems::broydenBanded),
          new BuiltInProblem(
              "CONNBAND",
              "bordered band",
              ValidSizes.from(3),
              1000,
              repeating(1, -1),
              ChainedProblems::connband),
          new BuiltInProblem(
              "CUBE",
              "cubic valley",
              ValidSizes.ANY,
              2000,
              firstThen(-1.2, 1),
              ChainedProblems::cube),
          new BuiltInProblem(
              "EXTROSNB",
              "extended Rosenbrock",
              ValidSizes.ANY,
              1000,
              repeating(-1),
              ChainedProblems::extendedRosenbrock),
          new BuiltInProblem(
              "FREUROTH",
              "Freudenstein and Roth",
              EVEN,
              5000,
              repeating(0.5, -2),
              ChainedProblems::freudensteinRoth),
          new BuiltInProblem(
              "OSCIGRNE",
              "gradient of an oscillating path",
              ValidSizes.ANY,
              1000,
              firstThen(-2, 1),
              ChainedProblems::oscillating),
          new BuiltInProblem(
              "POWELLSE",
              "Powell singular, as equations",
              FOURS,
              1000,
              repeating(3, -1, 0, 1),
              x -> powell(x, 5, 10)),
          new BuiltInProblem(
              "POWELLSG",
              "Powell singular",
              FOURS,
              2000,
              repeating(3, -1, 0, 1),
              x -> powell(x, Math.sqrt(5), Math.sqrt(10))),
          new BuiltInProblem(
              "ROSENBR",
              "chained Rosenbrock",
              ValidSizes.ANY,
              1000,
              repeating(-1),
              ChainedProblems::rosenbrock),
          new BuiltInProblem(
              "SROSENBR",
              "separable Rosenbrock",
              EVEN,
              2000,
              repeating(-1.2, 1),
              ChainedProblems::separableRosenbrock));

  private ChainedProblems() {}

  private static Vec artif(Vec x) {
    Vec neighbourhood = x.shift(-1).plus(x).plus(x.shift(1));
    return x.times(each(x.size(), i -> i % 100)).sin().atan().minus(neighbourhood.times(0.05));
  }

  private static Vec arrowhead(Vec x) {
    Vec squares = x.square();
    return concat(head(squares).plus(last(squares)), head(x).times(-4).plus(3));
  }

  private static Vec bandedQuartic(Vec x) {
    int m = x.size() - 4;
    Vec squares = x.square();
    Vec band = squares.slice(0, m);
    for (int k = 1; k < 4; k++) {
      band = band.plus(squares.slice(k, m + k).times(k + 1));
    }
    return concat(x.slice(0, m).times(-4).plus(3), band.plus(last(squares).times(5)));
  }

  private static Vec broydenTridiagonal(Vec x) {
    return x.times(-2).plus(3).times(x).minus(x.shift(-1)).minus(x.shift(1).times(2)).plus(1);
  }

  private static Vec broydenBanded(Vec x) {
    Vec coupling = x.times(x.plus(1));
    Vec f = x.times(x.square().times(5).plus(2)).plus(1).minus(coupling.shift(1));
    for (int k = 1; k <= 5; k++) {
      f = f.minus(coupling.shift(-k));
    }
    return f;
  }

  private static Vec connband(Vec x) {
    int n = x.size();
    Vec band = x.slice(0, n - 2).plus(x.slice(1, n - 1)).plus(last(x));
    return concat(band.square(), x.at(0).minus(x.at(1)), x.at(n - 2).minus(last(x)));
  }

  private static Vec cube(Vec x) {
    return concat(x.at(0).minus(1), tail(x).minus(head(x.cube())).times(10));
  }

  private static Vec extendedRosenbrock(Vec x) {
    return concat(x.at(0), tail(x.square()).minus(head(x)).times(10));
  }

  private static Vec freudensteinRoth(Vec x) {
    Vec y = tail(x);
    return concat(
        head(x).minus(13).plus(y.times(-1).plus(5).times(y).minus(2).times(y)),
        head(x).minus(29).plus(y.plus(1).times(y).minus(14).times(y)));
  }

  private static Vec oscillating(Vec x) {
    int m = x.size() - 1;
    Vec e = tail(x).minus(head(x.square()).times(2)).plus(1);
    Vec xe = head(x).times(e);
    return concat(
        x.at(0).minus(1).times(0.5).minus(xe.at(0).times(2000)),
        e.slice(0, m - 1).minus(xe.slice(1, m).times(4)).times(1000),
        last(e).times(1000));
  }

  private static Vec powell(Vec x, double second, double fourth) {
    int n = x.size();
    Vec a = x.slice(0, n, 4);
    Vec b = x.slice(1, n, 4);
    Vec c = x.slice(2, n, 4);
    Vec d = x.slice(3, n, 4);
    return interleave(
        a.plus(b.times(10)),
        c.minus(d).times(second),
        b.minus(c.times(2)).square(),
        a.minus(d).square().times(fourth));
  }

  private static Vec rosenbrock(Vec x) {
    return concat(head(x.square()).minus(tail(x)).times(10), head(x).minus(1));
  }

  /** YATSOp's indexing overwrites some of the textbook's residuals and leaves others at 0. */
  private static Vec separableRosenbrock(Vec x) {
    int n = x.size();
    int[] kept =
        IntStream.rangeClosed(1, n / 2).map(k -> 2 * k > n / 2 ? 4 * k - n - 2 : -1).toArray();
    Vec valley = x.slice(1, n, 2).minus(x.slice(0, n, 2).square()).times(10);
    return interleave(valley, x.times(-1).plus(1).pick(kept));
  }

  private static Vec head(Vec x) {
    return x.slice(0, x.size() - 1);
  }

  private static Vec tail(Vec x) {
    return x.slice(1, x.size());
  }

  private static Vec last(Vec x) {
    return x.at(x.size() - 1);
  }
}
