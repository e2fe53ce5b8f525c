package io.lambo.solver;

import io.lambo.solver.arrays.Vectors;
import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.Vec;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Families of problems that ask more of a run than a true verdict at a smooth minimum. */
enum Awkward {
  /** Each variable has a unit of its own, from 1e-9 to 1e9. */
  OTHER_UNITS {
    @Override
    Trial draw(Random random, Fits.Way way) {
      return inUnits(Fits.random(random), random, way);
    }
  },
  MANY_IN_OTHER_UNITS {
    @Override
    Trial draw(Random random, Fits.Way way) {
      return inUnits(Fits.convex(random, 300, true), random, Fits.Way.GRADIENT);
    }
  },
  NARROW_PEAK {
    @Override
    Trial draw(Random random, Fits.Way way) {
      double centre = random.nextDouble(1331.9, 1332.3);
      double[] k = IntStream.range(0, 81).mapToDouble(i -> 1330 + 0.05 * i).toArray();
      double[] seen = Arrays.stream(k).map(v -> 135 / (Math.pow(v - centre, 2) + 0.0225)).toArray();
      return toZero(
          way.of(
              3,
              p ->
                  p.at(1)
                      .times(p.at(2))
                      .dividedBy(p.at(0).minus(k).square().plus(p.at(2).square()))
                      .minus(seen)),
          1331.5,
          1000,
          0.1);
    }
  },
  /** A curve that levels off, from parameters that are all 0. */
  GROWTH_CURVE {
    @Override
    Trial draw(Random random, Fits.Way way) {
      double rate = random.nextDouble(0.2, 0.8);
      double[] t = IntStream.range(0, 15).mapToDouble(i -> -0.5 * i).toArray();
      double[] y = Arrays.stream(t).map(s -> 32 - 30 * Math.exp(rate * s)).toArray();
      return toZero(
          way.of(
              3, p -> p.at(0).plus(p.at(1)).minus(p.at(1).times(p.at(2).times(t).exp())).minus(y)),
          0,
          0,
          0);
    }
  },
  FOURTH_POWERS {
    @Override
    Trial draw(Random random, Fits.Way way) {
      double[] best = random.doubles(5, 1, 5).toArray();
      return toZero(way.of(5, x -> x.minus(best).square()), 9, 9, 9, 9, 9);
    }
  },
  /** A Hodrick-Prescott filter. Its least value is not known, so only the verdict counts. */
  SPARSE_FILTER {
    @Override
    Trial draw(Random random, Fits.Way way) {
      double[] y = Quadratic.vector(random, 500, 1);
      Arrays.parallelPrefix(y, Double::sum);
      Objective f =
          Autodiff.sumOfSquares(
              500,
              x ->
                  Vec.concat(
                      x.minus(y),
                      x.slice(0, 498)
                          .minus(x.slice(1, 499).times(2))
                          .plus(x.slice(2, 500))
                          .times(1e4)));
      return new Trial(
          f,
          y,
          Double.POSITIVE_INFINITY,
          result -> result.status() == Status.CONVERGED && result.counts().calls() <= 50);
    }
  },
  /** A logistic regression without a minimum, which a run must soon say. */
  SEPARABLE_DATA {
    @Override
    Trial draw(Random random, Fits.Way way) {
      double[] normal = Quadratic.vector(random, 10, 1);
      double[][] rows = new double[100][];
      for (int i = 0; i < rows.length; i++) {
        rows[i] = Quadratic.vector(random, 10, 1);
        double side = -Math.signum(Vectors.dot(rows[i], normal));
        rows[i] = Arrays.stream(rows[i]).map(v -> side * v).toArray();
      }
      Objective.WithHessian f = Autodiff.sum(10, x -> x.multipliedBy(rows).softplus());
      return new Trial(
          Objective.of(f, f::gradient),
          new double[10],
          Double.NEGATIVE_INFINITY,
          result -> result.reason().contains("no minimum") && result.counts().calls() <= 400);
    }
  },
  /** The values have a fast oscillation that the gradient leaves out. */
  RIPPLE {
    @Override
    Trial draw(Random random, Fits.Way way) {
      Fits fit = Fits.convex(random, 10, false);
      Objective.WithHessian f = Autodiff.sumOfSquares(10, fit.residuals());
      return solved(
          fit,
          Objective.of(
              x -> f.value(x) + 1e-3 * Math.sin(1e3 * Arrays.stream(x).sum()), f::gradient));
    }
  },
  /** The function and its gradient see x only in single precision. */
  FLOAT_VARIABLES {
    @Override
    Trial draw(Random random, Fits.Way way) {
      Fits fit =
          Fits.convex(random, 10, false).inUnits(random.doubles(10, 0.1, 10).toArray(), 1, 1);
      Objective.WithHessian f = Autodiff.sumOfSquares(10, fit.residuals());
      UnaryOperator<double[]> single = x -> Arrays.stream(x).map(v -> (float) v).toArray();
      Objective rounded =
          Objective.of(
              x -> (float) f.value(single.apply(x)), (x, g) -> f.gradient(single.apply(x), g));
      return new Trial(
          rounded,
          fit.start(),
          1.001,
          result ->
              result.status() == Status.CONVERGED
                  && fit.error(result) < 1e-2
                  && result.counts().calls() <= 200);
    }
  },
  /** One entry has the wrong sign, which a run must say. */
  WRONG_GRADIENT {
    @Override
    Trial draw(Random random, Fits.Way way) {
      Fits fit = Fits.convex(random, 4, false);
      Objective.WithHessian f = Autodiff.sumOfSquares(4, fit.residuals());
      Objective wrong =
          Objective.of(
              f,
              (x, g) -> {
                f.gradient(x, g);
                g[0] = -g[0];
              });
      return new Trial(wrong, fit.start(), 1e-6, result -> result.reason().contains("disagrees"));
    }
  };

  /** A problem, with a value above which no run may converge, and what a run should achieve. */
  record Trial(Objective f, double[] start, double enough, Predicate<Result> isMet) {}

  /** Draws a problem, which is given in that way if the family leaves the way open. */
  abstract Trial draw(Random random, Fits.Way way);

  private static Trial inUnits(Fits plain, Random random, Fits.Way way) {
    int n = plain.start().length;
    Fits fit = plain.inUnits(random.doubles(n, -9, 9).map(u -> Math.pow(10, u)).toArray(), 1, 0);
    return solved(fit, way.of(n, fit.residuals()));
  }

  private static Trial solved(Fits fit, Objective f) {
    return new Trial(
        f,
        fit.start(),
        1e-2,
        result -> result.status() == Status.CONVERGED && fit.error(result) < 1e-4);
  }

  private static Trial toZero(Objective f, double... start) {
    return new Trial(
        f, start, 1e-6, result -> result.status() == Status.CONVERGED && result.value() < 1e-6);
  }
}
