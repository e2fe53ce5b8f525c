package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.Vec;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Minima under constraints, against published solutions and the conditions of optimality. */
class ConstrainedTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static Result solve(
      Convex.Way way, Objective.WithHessian f, double[] start, Options options) {
    return way.minimize(f, start, options, Mechanism.NONE);
  }

  /** Hock and Schittkowski's problem 71, with constraints that have no derivatives. */
  @ParameterizedTest
  @EnumSource(Convex.Way.class)
  void theSolutionAndMultipliersAreThePublishedOnes(Convex.Way way) {
    Options options =
        Options.defaults()
            .withBounds(new double[] {1, 1, 1, 1}, new double[] {5, 5, 5, 5})
            .withConstraints(
                Constraints.of(
                    x -> new double[] {x[0] * x[1] * x[2] * x[3]},
                    new double[] {25},
                    new double[] {NONE}))
            .withConstraints(
                Constraints.of(
                    x -> new double[] {Vectors.dot(x, x)}, new double[] {40}, new double[] {40}));

    Result result =
        solve(
            way,
            Autodiff.sum(4, x -> x.at(0).times(x.at(3)).times(x.slice(0, 3).sum()).plus(x.at(2))),
            new double[] {1, 5, 5, 1},
            options);

    assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
    assertThat(result.value()).isCloseTo(17.0140173, within(1e-6));
    assertThat(result.violation()).isLessThan(1e-7);
    assertThat(result.multipliers())
        .containsExactly(new double[] {-0.5522937, 0.1614686}, within(1e-3));
    assertThat(result.covariance().exists()).isFalse();
  }

  /** The target is made from a solution and its multipliers, so both are known. */
  @ParameterizedTest
  @EnumSource(Convex.Way.class)
  void aProjectionOnARandomPolyhedronIsFound(Convex.Way way) {
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed * 7919L);
      int n = 3 + random.nextInt(4);
      double[] best = Quadratic.vector(random, n, 3);
      double[] target = best.clone();
      double[][] rows = new double[n][];
      double[] lower = new double[n];
      double[] upper = new double[n];
      double[] multipliers = new double[n];
      for (int i = 0; i < n; i++) {
        double unit = Math.pow(10, random.nextDouble(-3, 3));
        rows[i] = Quadratic.vector(random, n, unit);
        multipliers[i] = i % 2 == 0 ? random.nextDouble(0.5, 2) / unit : 0;
        upper[i] = Vectors.dot(rows[i], best) + (i % 2) * unit;
        lower[i] = i == 0 ? upper[i] : -NONE;
        Vectors.add(multipliers[i] / 2, rows[i], target);
      }

      Result result =
          solve(
              way,
              Autodiff.sum(n, x -> x.minus(target).square()),
              new double[n],
              Options.defaults().withConstraints(Constraints.linear(rows, lower, upper)));

      assertThat(result.status()).as("seed %d: %s", seed, result).isEqualTo(Status.CONVERGED);
      assertThat(result.x()).containsExactly(best, within(1e-4));
      assertThat(result.multipliers()[0]).isCloseTo(multipliers[0], within(1e-2 * multipliers[0]));
      assertThat(result.multipliers()[1]).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(Convex.Way.class)
  void aDiscAndADistantLineAreCalledInfeasible(Convex.Way way) {
    Options options =
        Options.defaults()
            .withConstraints(
                Constraints.of(
                    x -> new double[] {Vectors.dot(x, x)}, new double[] {-NONE}, new double[] {1}))
            .withConstraints(
                Constraints.linear(new double[][] {{1, 1}}, new double[] {3}, new double[] {NONE}));

    Result result = solve(way, Autodiff.sum(2, x -> x.minus(0.3).square()), new double[2], options);

    assertThat(result.status()).as(result.toString()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.violation()).isGreaterThan(0.9);
  }

  @Test
  void aSolverThatCannotKeepThemRefusesThem() {
    Options options =
        Options.defaults()
            .withConstraints(
                Constraints.linear(new double[][] {{1, 1}}, new double[] {1}, new double[] {1}));

    assertThatThrownBy(
            () ->
                Lambo.minimize(
                    Autodiff.sum(2, Vec::square), new double[2], Lambo.solver("s6"), options))
        .hasMessageContaining("cannot take these constraints");
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 30, 40})
  void aSteepStartExcusesNoViolation(double start) {
    Options options =
        Options.defaults()
            .withConstraints(
                Autodiff.constraints(
                    1, Vec::exp, Bounds.of(new double[] {-NONE}, new double[] {2})));

    Result result =
        Lambo.minimize(Autodiff.sum(1, x -> x.minus(5).square()), new double[] {start}, options);

    assertThat(result.x()[0]).isCloseTo(Math.log(2), within(1e-8));
  }

  @Test
  void anInfiniteSlopeExcusesNoViolation() {
    Options options =
        Options.defaults()
            .withBounds(new double[1], new double[] {NONE})
            .withConstraints(
                Constraints.of(
                    x -> new double[] {Math.sqrt(x[0])}, new double[] {1}, new double[] {NONE}));

    assertThat(Lambo.minimize(Autodiff.sum(1, x -> x.times(1)), new double[1], options).x()[0])
        .isCloseTo(1, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 1e6})
  void aBallOfAnyRadiusIsKept(double radius) {
    Options options =
        Options.defaults()
            .withConstraints(
                Autodiff.constraints(
                    2,
                    x -> x.square().sum(),
                    Bounds.of(new double[] {-NONE}, new double[] {radius * radius})));

    Result result =
        Lambo.minimize(
            Autodiff.sum(2, x -> x.times(new double[] {3 / radius, 4 / radius})),
            new double[2],
            options);

    assertThat(result.value()).isCloseTo(-5, within(1e-6));
  }

  @Test
  void anUnboundedLinearProgramDoesNotConverge() {
    Options options =
        Options.defaults()
            .withConstraints(
                Constraints.linear(new double[][] {{1, -1}}, new double[1], new double[1]));

    Result result = Lambo.minimize(Autodiff.sum(2, x -> x.times(1)), new double[2], options);

    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.reason()).contains("unbounded");
  }

  @Test
  void aWrongJacobianIsNamed() {
    Options options =
        Options.defaults()
            .withConstraints(
                Constraints.of(
                    x -> new double[] {x[0] + x[1]},
                    (x, rows) -> Arrays.fill(rows[0], -1),
                    new double[] {1},
                    new double[] {1}));

    Result result = Lambo.minimize(Autodiff.sum(2, Vec::square), new double[] {3, 0}, options);

    assertThat(result.reason()).contains("Jacobian of constraint 0");
  }

  /** The two lines meet only at (1, 1), and the multipliers are about 1 over the angle. */
  @ParameterizedTest
  @EnumSource(Convex.Way.class)
  void nearlyParallelEquationsCostNoDigitsOfAConvergedValue(Convex.Way way) {
    for (double angle = 1e-2; angle > 5e-8; angle /= 10) {
      double[] sides = {2, 2 + angle};
      Constraints lines = Constraints.linear(new double[][] {{1, 1}, {1, 1 + angle}}, sides, sides);
      Result result =
          solve(
              way,
              Autodiff.sum(2, x -> x.at(0).times(-1)),
              new double[] {0.3, -2},
              Options.defaults().withConstraints(lines));

      if (angle > 5e-5 || result.status() == Status.CONVERGED) {
        assertThat(result.value()).as("%s: %s", angle, result).isCloseTo(-1, within(1e-6));
      }
    }
  }
}
