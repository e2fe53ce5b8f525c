package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.Vec;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** L1 terms, robust losses, sparse fits and likelihoods, against their closed forms. */
class TermsTest {
  @ParameterizedTest
  @EnumSource(Convex.Way.class)
  void anL1TermShrinksEachEntryAndZeroesTheSmallOnes(Convex.Way way) {
    double[] target = {3, -0.2, 0.4, -2, 5};
    Objective.WithHessian f = Autodiff.sum(5, x -> x.minus(target).square());
    Options options =
        Options.defaults()
            .withL1(1)
            .withBounds(new double[] {-9, -9, -9, -9, 1}, new double[] {9, 9, 9, 9, 4});

    Result result = way.minimize(f, new double[] {1, 1, 1, 1, 1}, options, Mechanism.NONE);

    assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).containsExactly(new double[] {2.5, 0, 0, -1.5, 4}, within(1e-5));
    assertThat(new double[] {result.x()[1], result.x()[2]}).containsOnly(0.0);
    assertThat(result.value())
        .isCloseTo(f.value(result.x()) + Vectors.sumNorm(result.x()), within(1e-12));
  }

  @Test
  void anL1TermGoesWithConstraints() {
    Options options =
        Options.defaults()
            .withL1(1, 1, 20)
            .withConstraints(
                Constraints.linear(new double[][] {{1, 1, 1}}, new double[] {2}, new double[] {2}));

    Result result =
        Lambo.minimize(
            Autodiff.sumOfSquares(3, x -> x.minus(new double[] {3, 2, 1})), new double[3], options);

    assertThat(result.x()).containsExactly(new double[] {1.5, 0.5, 0}, within(1e-6));
    assertThat(result.x()[2]).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"huber", "softL1", "cauchy"})
  void aLossEndsWhereItsOwnFormulaIsLeast(String name) {
    double[] y = {1, 1.2, 0.7, 1.1, 0.95, 30, -4};
    Loss loss =
        Map.of("huber", Loss.huber(0.5), "softL1", Loss.softL1(0.5), "cauchy", Loss.cauchy(0.5))
            .get(name);
    DoubleUnaryOperator rho =
        r ->
            switch (name) {
              case "huber" -> Math.abs(r) <= 0.5 ? r * r : Math.abs(r) - 0.25;
              case "softL1" -> 0.5 * (Math.sqrt(1 + 4 * r * r) - 1);
              default -> 0.25 * Math.log(1 + 4 * r * r);
            };
    double least =
        IntStream.range(0, 20_000)
            .mapToDouble(k -> Arrays.stream(y).map(v -> rho.applyAsDouble(1e-4 * k - v)).sum())
            .min()
            .orElseThrow();

    for (Fits.Way way : List.of(Fits.Way.FORMULA, Fits.Way.JACOBIAN, Fits.Way.RESIDUALS)) {
      Result result =
          Lambo.minimize(
              way.of(1, x -> x.minus(y)), new double[1], Options.defaults().withLoss(loss));

      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.value()).isCloseTo(least, within(1e-7));
    }
  }

  /** The Hodrick-Prescott filter. Its dense Jacobian at the larger size would take 6.4 GB. */
  @ParameterizedTest
  @ValueSource(ints = {500, 20_000})
  void aSparseFitTakesFewCalls(int n) {
    double[] y = new Random(1).doubles(n).toArray();
    Arrays.parallelPrefix(y, Double::sum);
    int[] starts =
        IntStream.rangeClosed(0, 2 * n - 2).map(i -> i <= n ? i : n + 3 * (i - n)).toArray();
    int[] columns =
        IntStream.range(0, 4 * n - 6).map(k -> k < n ? k : (k - n) / 3 + (k - n) % 3).toArray();
    double[] entries =
        IntStream.range(0, 4 * n - 6)
            .mapToDouble(k -> k < n ? 1 : (k - n) % 3 == 1 ? -80 : 40)
            .toArray();
    CsrMatrix matrix = new CsrMatrix(n, starts, columns, entries);
    UnaryOperator<double[]> residuals =
        x -> {
          double[] r = matrix.times(x);
          Arrays.setAll(r, i -> i < n ? r[i] - y[i] : r[i]);
          return r;
        };

    Result result =
        Lambo.minimize(Objective.ofSparseResiduals(residuals, x -> matrix), new double[n]);

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.counts().calls()).isLessThan(50);
    assertThat(Vectors.maxNorm(matrix.transposeTimes(residuals.apply(result.x()))))
        .isLessThan(1e-5);
  }

  @ParameterizedTest
  @EnumSource(Convex.Way.class)
  void aNormalLikelihoodHasTheTextbookErrors(Convex.Way way) {
    double[] y = new Random(2).doubles(100, 300, 310).toArray();
    Objective.WithHessian f =
        Autodiff.sum(
            2, p -> p.at(1).log().plus(p.at(0).minus(y).dividedBy(p.at(1)).square().times(0.5)));

    Result result = way.minimize(f, new double[] {300, 5}, Options.defaults(), Mechanism.NONE);

    double sigma = result.x()[1];
    assertThat(result.likelihoodCovariance().standardErrors())
        .containsExactly(new double[] {sigma / 10, sigma / Math.sqrt(200)}, within(1e-4));
  }

  @Test
  void parametersThatActOnlyAsASumHaveNoErrors() {
    Result result =
        Lambo.minimize(
            Autodiff.sum(2, p -> p.sum().minus(new double[] {1, 2, 4}).square()), new double[2]);

    assertThat(result.likelihoodCovariance().exists()).isFalse();
  }

  @Test
  void absAndMaxGiveTheMedianAndTheMidrange() {
    double[] y = {1, 2, 4, 8, 21};

    assertThat(Lambo.minimize(Autodiff.sum(1, x -> x.minus(y).abs()), new double[1]).x()[0])
        .isCloseTo(4, within(1e-8));
    assertThat(
            Lambo.minimize(
                    Autodiff.sum(1, x -> x.minus(1).abs().max(x.minus(21).abs())), new double[1])
                .x()[0])
        .isCloseTo(11, within(1e-8));
  }

  @Test
  void oneCallbackServesAValueAndItsGradient() {
    int[] calls = {0};
    Objective f =
        Objective.ofValueAndGradient(
            (x, g) -> {
              calls[0]++;
              g[0] = Math.exp(x[0]) - 2;
              return Math.exp(x[0]) - 2 * x[0];
            });

    Result result = Lambo.minimize(f, new double[] {3});

    assertThat(result.x()[0]).isCloseTo(Math.log(2), within(1e-7));
    assertThat((long) calls[0]).isLessThan(result.counts().calls());
  }

  @Test
  void threadsThatShareAFormulaGetTheRunsOfOneThread() {
    Objective shared =
        Autodiff.sumOfSquares(
            6, x -> Vec.concat(x.minus(1), x.slice(1, 6).minus(x.slice(0, 5).square()).times(10)));
    IntFunction<String> run =
        seed ->
            Arrays.toString(
                Lambo.minimize(
                        shared,
                        Quadratic.vector(new Random(seed), 6, 2),
                        Options.defaults().withMaxIterations(6))
                    .x());

    assertThat(IntStream.range(0, 200).parallel().mapToObj(run).toList())
        .isEqualTo(IntStream.range(0, 200).mapToObj(run).toList());
  }

  @Test
  void parametersThatActOnlyAsAProductHaveNoErrors() {
    Result result =
        Lambo.minimize(
            Autodiff.sum(2, p -> p.product().minus(2).square().plus(50)), new double[] {3, 1});

    assertThat(result.likelihoodCovariance().exists()).isFalse();
  }

  @Test
  void theReasonOfARunWithAnL1TermNamesTheUsersVariables() {
    Result result =
        Lambo.minimize(
            Autodiff.sumOfSquares(2, x -> x.sum().plus(3)),
            new double[2],
            Options.defaults().withL1(0.5));

    assertThat(result.reason()).contains("other values of x[0], x[1] do as well");
  }
}
