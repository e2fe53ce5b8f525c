package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.Vec;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems as people pose them: the answer must be right, and the run must stop in time. */
class EverydayTest {
  /** A logistic regression with 20 features, the last of which may be the sum of two others. */
  private static Objective.WithHessian logistic(Random random, boolean collinear, double noise) {
    double[] truth = Quadratic.vector(random, 20, 0.4);
    double[][] rows = new double[300][];
    for (int i = 0; i < rows.length; i++) {
      double[] row = Quadratic.vector(random, 20, 1);
      row[19] = collinear ? row[0] + row[1] : row[19];
      rows[i] =
          Quadratic.scaled(
              -Math.signum(Vectors.dot(row, truth) + noise * random.nextGaussian()), row);
    }
    return Autodiff.sum(20, w -> w.multipliedBy(rows).softplus());
  }

  private static Objective rounded(Objective.WithGradient f, DoubleUnaryOperator rounding) {
    UnaryOperator<double[]> all = x -> Arrays.stream(x).map(rounding).toArray();
    return Objective.of(
        x -> rounding.applyAsDouble(f.value(all.apply(x))),
        (x, g) -> {
          f.gradient(all.apply(x), g);
          Vectors.copy(all.apply(g), g);
        });
  }

  @Property(tries = 10, seed = "1")
  void aRunInSinglePrecisionEndsThere(@ForAll long seed, @ForAll boolean showsInBits) {
    Objective.WithHessian f = logistic(new Random(seed), false, 2);
    Result exact = Lambo.minimize(Objective.of(f::value, f::gradient), new double[20]);

    Result result =
        Lambo.minimize(
            rounded(f, showsInBits ? v -> (float) v : v -> (float) (v * 0.7) / 0.7),
            new double[20]);

    assertThat(f.value(result.x())).isCloseTo(exact.value(), within(1e-5 * exact.value()));
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    assertThat(result.reason()).contains(showsInBits ? "the precision of the values" : "a minimum");
    assertThat(result.counts().calls()).isLessThan((showsInBits ? 3 : 8) * exact.counts().calls());
  }

  @Property(tries = 10, seed = "2")
  void theCheckCostsAFewDescentsWhereVariablesMakeUpForEachOther(@ForAll long seed) {
    Objective.WithHessian f = logistic(new Random(seed), true, 2);
    List<Long> calls = new ArrayList<>();

    Result result =
        Lambo.minimize(
            Objective.of(f::value, f::gradient),
            new double[20],
            Options.defaults().withListener(seen -> calls.add(seen.counts().calls())));

    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    assertThat(result.counts().calls())
        .isLessThan(Collections.max(calls) + 20 + 30 + 6 * Collections.max(calls));
  }

  @Test
  void separableDataHaveNoMinimumAndAreSoonGivenUp() {
    Objective.WithHessian f = logistic(new Random(1), false, 0);

    Result result = Lambo.minimize(Objective.of(f::value, f::gradient), new double[20]);

    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.reason()).contains("may have no minimum");
    assertThat(result.counts().calls()).isLessThan(400);
  }

  /** Some best line passes through two of the points. */
  @Property(tries = 60, seed = "3")
  void aMedianLineThroughYearsIsTheBestThroughAnyTwoPoints(
      @ForAll long seed, @ForAll boolean formula) {
    Random random = new Random(seed);
    double[] years = random.doubles(25, 1950, 2020).toArray();
    double[] prices =
        Arrays.stream(years).map(t -> 3 * t - 5500 + 9 / random.nextGaussian()).toArray();
    Objective.WithHessian f =
        Autodiff.sumOfAbsolutes(2, p -> p.at(0).plus(p.at(1).times(years)).minus(prices));
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < years.length; i++) {
      for (int j = 0; j < i; j++) {
        double slope = (prices[i] - prices[j]) / (years[i] - years[j]);
        least = Math.min(least, f.value(new double[] {prices[i] - slope * years[i], slope}));
      }
    }

    Result result =
        Lambo.minimize(formula ? f : Objective.of(f::value, f::gradient), new double[2]);

    assertThat(result.value()).as("%s", result).isCloseTo(least, within(1e-9 * least));
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
  }

  @ParameterizedTest
  @EnumSource
  void aHugeFirstValueMakesNoLaterOneSmall(Fits.Way way) {
    double[] days = IntStream.range(0, 11).mapToDouble(i -> 5.0 * i).toArray();
    double[] counts = Arrays.stream(days).map(t -> 40 * Math.exp(0.06 * t)).toArray();

    Result result =
        Lambo.minimize(
            way.of(2, p -> p.at(0).times(p.at(1).times(days).exp()).minus(counts)),
            new double[] {1, 1});

    assertThat(result.value() < 1e-12 || result.status() != Status.CONVERGED)
        .as("%s", result)
        .isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"FORMULA", "RESIDUALS", "VALUES"})
  void aNarrowPeakFarFromZeroIsFitted(Fits.Way way) {
    double[] k = IntStream.range(0, 81).mapToDouble(i -> 1330 + 0.05 * i).toArray();
    double[] seen = Arrays.stream(k).map(v -> 135 / (Math.pow(v - 1332.1, 2) + 0.0225)).toArray();
    UnaryOperator<Vec> peak =
        p ->
            p.at(1)
                .times(p.at(2))
                .dividedBy(p.at(0).minus(k).square().plus(p.at(2).square()))
                .minus(seen);

    assertThat(Lambo.minimize(way.of(3, peak), new double[] {1331.5, 1000, 0.1}).value())
        .isLessThan(1e-6);
  }

  @ParameterizedTest
  @EnumSource
  void aLineThroughLargeTimesHasAMinimumHoweverLargeItsIntercept(Fits.Way way) {
    double[] t = IntStream.range(0, 20).mapToDouble(i -> 1e5 + i).toArray();
    double[] y =
        IntStream.range(0, 20)
            .mapToDouble(i -> 5 + 2 * i + (i % 4 % 3 == 0 ? 0.1 : -0.1))
            .toArray();

    Result result =
        Lambo.minimize(
            way.of(2, p -> p.at(0).plus(p.at(1).times(t)).minus(y)), new double[] {1, 1});

    assertThat(result.value()).isCloseTo(0.2, within(1e-8));
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
  }

  @Test
  void aNearlyLevelValleyFarOutIsNotTakenForAMinimum() {
    Objective.WithHessian f =
        Autodiff.sum(
            2,
            x ->
                Vec.concat(
                    x.at(0).minus(x.at(1).times(2)).square(),
                    x.at(0).times(2).plus(x.at(1)).square().plus(1).sqrt().minus(1).times(1e-7)));

    for (Objective each : List.<Objective>of(f, Objective.of(f::value, f::gradient), f::value)) {
      Result result = Lambo.minimize(each, new double[] {1e8, 0});

      assertThat(result.value() < 1e-9 || result.status() != Status.CONVERGED)
          .as("%s", result)
          .isTrue();
    }
  }

  @Test
  void termsThatCancelAtAMinimumOfZeroAreNotBlamedOnTheGradient() {
    Result result =
        Lambo.minimize(Autodiff.sum(1, x -> x.exp().minus(1).minus(x)), new double[] {2});

    assertThat(result.x()[0]).isCloseTo(0, within(1e-7));
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
  }

  @Test
  void slightNoiseDoesNotDefeatDifferences() {
    Random random = new Random(1);
    Objective bowl = Autodiff.sumOfSquares(50, x -> x.minus(2));

    Result result =
        Lambo.minimize(x -> bowl.value(x) + 1e-6 * random.nextGaussian(), new double[50]);

    assertThat(bowl.value(result.x())).isLessThan(1e-4);
  }

  @Test
  void aWallIsNotTakenForNoise() {
    Objective f =
        Objective.of(
            x -> x[0] < 0 ? 1e8 : Math.pow(x[0] + 1, 2) + Math.pow(x[1] - 2, 2),
            (x, g) -> Vectors.combine(2, x, -2, new double[] {-1, 2}, g));

    Result result = Lambo.minimize(f, new double[] {1, 1});

    assertThat(result.value()).isBetween(1.0, 2.0);
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.reason()).contains("wall", "withBounds");
  }

  @Property(tries = 20, seed = "4")
  void valuesAloneGetBelowTheirNoiseInFewCalls(@ForAll long seed) {
    Random random = new Random(seed);
    Objective bowl = Autodiff.sumOfSquares(4, Fits.convex(random, 4, false).residuals());
    Objective noisy = x -> bowl.value(x) + 1e-2 * random.nextGaussian();

    Result result =
        Lambo.minimize(noisy, new double[4], Options.defaults().withMaxEvaluations(150));

    assertThat(bowl.value(result.x())).isLessThan(2e-2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 8, 13, 21})
  void anInterruptOrAListenerLeavesTheLowestPointThatWasEvaluated(int after) {
    Objective.Residuals fit =
        (Objective.Residuals)
            Fits.Way.RESIDUALS.of(3, Fits.convex(new Random(1), 3, false).residuals());
    for (boolean interrupts : List.of(true, false)) {
      List<Double> values = new ArrayList<>();
      Objective watched =
          Objective.ofResiduals(
              x -> {
                values.add(fit.value(x));
                if (interrupts && values.size() == after) {
                  Thread.currentThread().interrupt();
                }
                return fit.residuals(x);
              });

      Result result =
          Lambo.minimize(
              watched,
              new double[3],
              Options.defaults().withListener(seen -> values.size() < after));

      assertThat(Thread.interrupted()).isEqualTo(interrupts);
      assertThat(result.status()).isEqualTo(Status.STOPPED);
      assertThat(result.value())
          .isEqualTo(Collections.min(values))
          .isEqualTo(fit.value(result.x()));
    }
  }
}
