package io.lambo.runner.problems.yatsop;

import static io.lambo.runner.problems.BuiltInProblem.each;
import static io.lambo.runner.problems.BuiltInProblem.repeating;

import io.lambo.runner.problems.BuiltInProblem;
import io.lambo.runner.problems.ValidSizes;
import io.lambo.solver.autodiff.Vec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Differential and integral equations on a mesh. */
final class DiscretisedProblems {
  private static final double TURNING_POINT = 6.80812;
  private static final ValidSizes SQUARE = ValidSizes.of(d -> d * d, 2);
  private static final ValidSizes CUBE = ValidSizes.of(d -> d * d * d, 2);
  private static final ValidSizes TWO_SQUARES = ValidSizes.of(d -> 2 * d * d, 1);

  static final List<BuiltInProblem> ALL =
      List.of(
          new BuiltInProblem(
              "BDVALUES",
              "boundary value, far start",
              ValidSizes.ANY,
              1000,
              n -> parabola(n, 1000),
              DiscretisedProblems::boundaryValue),
          new BuiltInProblem(
              "BRATU2D", "Bratu on a square", SQUARE, 4900, repeating(0), x -> bratu(x, SQUARE, 4)),
          new BuiltInProblem(
              "BRATU2DT",
              "Bratu on a square, at the turning point",
              SQUARE,
              4900,
              repeating(0),
              x -> bratu(x, SQUARE, TURNING_POINT)),
          new BuiltInProblem(
              "BRATU3D",
              "Bratu on a cube",
              CUBE,
              3375,
              repeating(0),
              x -> bratu(x, CUBE, TURNING_POINT)),
          new BuiltInProblem(
              "CBRATU2D",
              "complex Bratu on a square",
              TWO_SQUARES,
              2888,
              repeating(0),
              DiscretisedProblems::complexBratu),
          new BuiltInProblem(
              "CHANDHEQ",
              "Chandrasekhar's H-equation",
              ValidSizes.DENSE,
              1000,
              repeating(1),
              DiscretisedProblems::chandrasekhar),
          new BuiltInProblem(
              "INTEGREQ",
              "integral equation",
              ValidSizes.ANY,
              1000,
              n -> parabola(n, 1),
              DiscretisedProblems::integralEquation),
          new BuiltInProblem(
              "MOREBV",
              "boundary value",
              ValidSizes.ANY,
              1000,
              n -> parabola(n, 1),
              DiscretisedProblems::boundaryValue));

  private DiscretisedProblems() {}

  private static Vec boundaryValue(Vec x) {
    double h = 1.0 / (x.size() + 1);
    Vec source = x.plus(mesh(x.size())).plus(1).cube();
    return x.times(2).minus(x.shift(-1)).minus(x.shift(1)).plus(source.times(h * h / 2));
  }

  private static Vec integralEquation(Vec x) {
    int n = x.size();
    double[] t = mesh(n);
    double[] rest = each(n, i -> 1 - t[i - 1]);
    int[] reversed = IntStream.range(0, n).map(i -> n - 1 - i).toArray();
    Vec y = x.plus(t).plus(1).cube();
    Vec below = y.times(t).runningSum();
    Vec above = y.times(rest).pick(reversed).runningSum().pick(reversed).shift(1);
    return x.plus(below.times(rest).plus(above.times(t)).times(0.5 / (n + 1)));
  }

  private static Vec chandrasekhar(Vec x) {
    int n = x.size();
    double[][] kernel = new double[n][];
    Arrays.setAll(kernel, row -> each(n, j -> (row + 1.0) / (row + 1 + j)));
    return x.minus(1).minus(x.times(x.multipliedBy(kernel)).times(0.5 / n));
  }

  private static Vec bratu(Vec x, ValidSizes grid, double lambda) {
    int d = grid.indexAtLeast(x.size());
    double h = 1.0 / (d + 1);
    return laplacian(x, d).plus(x.exp().times(lambda * h * h));
  }

  private static Vec complexBratu(Vec x) {
    int d = TWO_SQUARES.indexAtLeast(x.size());
    double h = 1.0 / (d + 1);
    Vec u = x.slice(0, d * d);
    Vec w = x.slice(d * d, 2 * d * d);
    Vec modulus = u.exp().times(5 * h * h);
    return Vec.concat(
        laplacian(u, d).plus(modulus.times(w.cos())), laplacian(w, d).plus(modulus.times(w.sin())));
  }

  /**
   * Returns the sum of neighbours less twice u for each axis, on a grid of side d, zero outside.
   */
  private static Vec laplacian(Vec u, int d) {
    int axes = u.size() == d * d ? 2 : 3;
    Vec sum = u.times(-2 * axes);
    int stride = 1;
    for (int axis = 1; axis < axes; axis++, stride *= d) {
      sum = sum.plus(neighbours(u, d, stride, -1)).plus(neighbours(u, d, stride, 1));
    }
    // Along the last axis a neighbour outside the grid is also outside the vector, so a plain shift
    // is enough.
    return sum.plus(u.shift(-stride)).plus(u.shift(stride));
  }

  private static Vec neighbours(Vec u, int d, int stride, int side) {
    int edge = side < 0 ? 0 : d - 1;
    return u.pick(
        IntStream.range(0, u.size())
            .map(i -> i / stride % d == edge ? -1 : i + side * stride)
            .toArray());
  }

  private static double[] mesh(int n) {
    return each(n, i -> i / (n + 1.0));
  }

  private static double[] parabola(int n, double scale) {
    return Arrays.stream(mesh(n)).map(t -> scale * t * (t - 1)).toArray();
  }
}
