package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.Vec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** With default options, CONVERGED means a minimum, and any other ending names its cause. */
class EndingsTest {

  private static Result solve(Fits.Way way, UnaryOperator<Vec> residuals, double... start) {
    return Lambo.minimize(way.of(start.length, residuals), start);
  }

  private static List<Objective> waysToGive(Objective.WithHessian f) {
    return List.of(f, Objective.of(f::value, f::gradient), f::value);
  }

  @ParameterizedTest
  @EnumSource
  void aBlackBodyInSiUnitsIsFitted(Fits.Way way) {
    double h = 6.62607015e-34;
    double[] nu = IntStream.rangeClosed(1, 20).mapToDouble(i -> 3e10 * i).toArray();
    UnaryOperator<Vec> radiance =
        t ->
            Vec.constant(nu)
                .cube()
                .times(2 * h / 9e16)
                .dividedBy(Vec.constant(nu).times(h / 1.380649e-23).dividedBy(t).exp().minus(1));
    double[] seen = Autodiff.sum(1, radiance).residuals(new double[] {2.725});
    Result result = solve(way, t -> radiance.apply(t).minus(seen), 1);
    assertThat(result.x()[0]).isCloseTo(2.725, within(1e-6));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void aStartOnASaddleIsLeft() {
    Objective.WithHessian f =
        Autodiff.sum(
            2,
            p ->
                p.at(0)
                    .square()
                    .square()
                    .minus(p.at(0).times(p.at(1)).times(3))
                    .plus(p.at(1).square().times(2)));
    for (Objective each : waysToGive(f)) {
      assertThat(Lambo.minimize(each, new double[2]).value()).isCloseTo(-81.0 / 256, within(1e-12));
    }
  }

  @Test
  void soIsOneAmongManyVariables() {
    Objective.WithHessian f =
        Autodiff.sum(
            500, x -> Vec.concat(x.slice(1, 500).square(), x.at(0).square().minus(1).square()));
    assertThat(Lambo.minimize(f, new double[500]).value()).isLessThan(1e-12);
  }

  @Test
  void aPointOfInflectionIsLeft() {
    for (Objective each : waysToGive(Autodiff.sum(1, x -> x.cube().plus(x.square().square())))) {
      assertThat(Lambo.minimize(each, new double[1]).x()[0]).isCloseTo(-0.75, within(1e-6));
    }
  }

  @ParameterizedTest
  @EnumSource
  void onAPlateauItFindsTheFitOrClaimsNothing(Fits.Way way) {
    double[] t = {40, 45, 50, 55, 60};
    double[] y = Arrays.stream(t).map(v -> 7 * Math.exp(-0.05 * v) + 0.04).toArray();
    Result result =
        solve(
            way,
            p -> p.at(0).times(p.at(1).times(t).times(-1).exp()).plus(p.at(2)).minus(y),
            1,
            1,
            1);
    assertThat(result.value() < 1e-12 || result.status() != Status.CONVERGED)
        .as("%s", result)
        .isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void aVariableWithoutEffectIsNamed(Fits.Way way) {
    Result result =
        solve(way, p -> Vec.concat(p.at(0).minus(1), p.at(0).minus(3), p.at(2)), 5, 5, 5);
    assertThat(result.value()).isCloseTo(2, within(1e-12));
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.reason()).contains("x[1] has no effect");
  }

  @Test
  void itIsConvergedAllTheSameIfFCanBeNoLower() {
    Result result = solve(Fits.Way.FORMULA, p -> p.at(0).minus(1), 5, 5);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.reason()).contains("x[1] has no effect");
  }

  @Test
  void aMinimumWhereLargeTermsCancelIsConverged() {
    Objective.WithHessian f =
        Autodiff.sum(
            10,
            x ->
                x.slice(0, 9)
                    .square()
                    .plus(x.at(9).square())
                    .square()
                    .minus(x.slice(0, 9).times(4))
                    .plus(3));
    for (Objective each : waysToGive(f)) {
      Result result = Lambo.minimize(each, new Random(1).doubles(10, 1, 2).toArray());
      assertThat(result.value()).isLessThan(1e-13);
      assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    }
  }

  @ParameterizedTest
  @EnumSource
  void soIsAVeryFlatOne(Fits.Way way) {
    Result result = solve(way, x -> x.minus(new double[] {1, 2, 3, 4, 5}).square(), 9, 9, 9, 9, 9);
    assertThat(result.x()).containsExactly(new double[] {1, 2, 3, 4, 5}, within(1e-4));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void anInfimumThatIsNeverReachedIsNot() {
    for (Objective each : waysToGive(Autodiff.sum(1, x -> x.times(-1).exp().plus(1)))) {
      assertThat(Lambo.minimize(each, new double[] {1}).status()).isNotEqualTo(Status.CONVERGED);
    }
  }

  @Property(tries = 300, seed = "1")
  void aWrongGradientNeverLeadsUphillOrToConvergenceElsewhere(@ForAll long seed) {
    Random random = new Random(seed);
    Fits fit = Fits.convex(random, 1 + random.nextInt(8), random.nextBoolean());
    Objective.WithHessian f = Autodiff.sumOfSquares(fit.start().length, fit.residuals());
    int entry = random.nextInt(fit.start().length);
    double factor = List.of(-1.0, 0.0, 1.0, 3.0).get(random.nextInt(4));
    double shift = factor == 1 ? 5 * random.nextGaussian() : 0;
    Objective wrong =
        Objective.of(
            f::value,
            (x, g) -> {
              f.gradient(x, g);
              g[entry] = factor * g[entry] + shift;
            });
    List<Double> values = new ArrayList<>();
    Result result =
        Lambo.minimize(
            wrong, fit.start(), Options.defaults().withListener(seen -> values.add(seen.value())));
    assertThat(values).isSortedAccordingTo(Comparator.reverseOrder());
    if (result.value() > 1e-12) {
      assertThat(result.status()).as("%s", result).isNotEqualTo(Status.CONVERGED);
    }
    if (result.value() > 1e-12 && result.status() == Status.STALLED) {
      assertThat(result.reason()).contains("the gradient disagrees with the values");
    }
  }

  @Test
  void aToleranceThatIsSetIsAbsolute() {
    Objective.WithHessian tiny = Autodiff.sumOfSquares(1, x -> x.minus(1).times(1e-10));
    Options options = Options.defaults().withGradientTolerance(1e-6);
    Result atOnce = Lambo.minimize(tiny, new double[] {5}, options);
    assertThat(atOnce.status()).isEqualTo(Status.CONVERGED);
    assertThat(atOnce.iterations()).isZero();
    Objective.WithHessian huge = Autodiff.sumOfSquares(1, x -> x.square().minus(2).times(1e15));
    Result never = Lambo.minimize(huge, new double[] {5}, options);
    assertThat(never.x()[0]).isCloseTo(Math.sqrt(2), within(1e-14));
    assertThat(never.status()).isEqualTo(Status.STALLED);
  }

  @Test
  void valuesReadFromATableAreMinimised() {
    Objective steps =
        x ->
            Math.pow(Math.rint(x[0] * 1e5) / 1e5 - 1, 2) + Math.pow(Math.rint(x[1] * 1e3) / 1e3, 2);
    assertThat(Lambo.minimize(steps, new double[] {3.5, -2}).value()).isLessThan(1e-5);
  }

  @Test
  void theBudgetOfValuesCanBeRaisedAndLowered() {
    Objective endless =
        Autodiff.sumOfSquares(
                2,
                x ->
                    Vec.concat(
                        x.at(1).minus(x.at(0).times(20).sin()).times(30),
                        x.at(0).minus(500).times(0.01)))
            ::value;
    for (long limit : List.of(50L, 3000L, 9000L)) {
      Options options =
          limit == 3000 ? Options.defaults() : Options.defaults().withMaxEvaluations(limit);
      Result result = Lambo.minimize(endless, new double[] {0.1, 0.5}, options);
      assertThat(result.status()).isEqualTo(Status.MAX_EVALUATIONS);
      assertThat(result.counts().values()).isEqualTo(limit);
    }
  }

  @Test
  void noiseIsNotCalledRoundingError() {
    Random random = new Random(1);
    Result result =
        Lambo.minimize(
            x -> x[0] * x[0] + Math.pow(x[1] - 1, 2) + 1e-3 * random.nextGaussian(),
            new double[] {3, -2});
    assertThat(result.x()).containsExactly(new double[] {0, 1}, within(0.2));
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.reason()).contains("noise");
  }

  @Property(tries = 200, seed = "2")
  void aFitOfLowRankEndsAtItsMinimumAndDoesNotChaseRounding(
      @ForAll long seed, @ForAll Fits.Way way) {
    Random random = new Random(seed);
    int n = 2 + random.nextInt(8);
    double[] weights = random.doubles(n, 0.5, 9).toArray();
    double[] t = random.doubles(40, 1, 400).toArray();
    double[] y = random.doubles(40, 0, 2).toArray();
    double along = IntStream.range(0, 40).mapToDouble(i -> t[i] * y[i]).sum();
    double least = Math.pow(Quadratic.norm(y), 2) - Math.pow(along / Quadratic.norm(t), 2);
    Result result =
        solve(
            way,
            x -> x.times(weights).sum().times(t).minus(y),
            random.doubles(n, 0.5, 2).toArray());
    assertThat(result.value()).as("%s", result).isCloseTo(least, within(1e-9 * least));
    assertThat(Quadratic.norm(result.x())).as("%s", result).isLessThan(1e3);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
  }
}
