package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where derivatives cannot decide, a run goes on or says that it has not converged. */
class TrapsTest {
  private static final int SEEDS = 8;

  @ParameterizedTest
  @EnumSource(Traps.Family.class)
  void noRunConvergesAboveAFallingPath(Traps.Family family) {
    int right = 0;
    for (Convex.Way way : Convex.Way.values()) {
      for (int seed = 0; seed < SEEDS; seed++) {
        Traps trap = family.draw(new Random(seed * 7919L + 1));
        Result result = trap.solve(way);
        boolean isLow = result.value() <= trap.enough();
        assertThat(isLow || result.status() != Status.CONVERGED)
            .as("%s, seed %d: %s", way, seed, result)
            .isTrue();
        right += isLow && way == Convex.Way.PRODUCTS ? 1 : 0;
      }
    }
    assertThat(right).isGreaterThan(SEEDS / 2);
  }

  @Test
  void theRetriesAreWhatLeavesASaddle() {
    Traps trap = Traps.Family.CURVED_VALLEY.draw(new Random(1));

    assertThat(trap.solve(Convex.Way.PRODUCTS, Mechanism.RETRIES).value())
        .isGreaterThan(trap.enough());
    assertThat(trap.solve(Convex.Way.PRODUCTS).value()).isLessThan(trap.enough());
  }

  @Test
  void clearEvidenceCostsNoRetry() {
    Traps bowl =
        new Traps(
            x -> x.minus(new double[] {1, 2, 3}).square().plus(1),
            new double[3],
            Options.defaults(),
            3);

    assertThat(bowl.solve(Convex.Way.PRODUCTS).counts())
        .isEqualTo(bowl.solve(Convex.Way.PRODUCTS, Mechanism.RETRIES).counts());
  }

  @Test
  void anInfiniteSlopeAgainstABoundIsAMinimum() {
    Traps trap = Traps.Family.ROOT_ON_BOUND.draw(new Random(3));

    Result result = trap.solve(Convex.Way.GRADIENT);

    assertThat(result.status()).as(result.reason()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()[0]).isZero();
  }

  @Test
  void anUnknownMechanismIsRefused() {
    assertThatThrownBy(() -> Lambo.solver("adaptive:without=retry"))
        .hasMessageContaining("retries");
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 9, 12})
  void aCornerIsLeftWhereOnlyAllVariablesTogetherLeadDown(int n) {
    double[] ones = DoubleStream.generate(() -> 1).limit(n).toArray();
    Traps trap =
        new Traps(
            x -> x.product().times(-1).plus(1),
            new double[n],
            Options.defaults().withBounds(new double[n], ones),
            0);

    assertThat(trap.solve(Convex.Way.GRADIENT).value()).isZero();
  }

  /** At this start the rate has no effect, until its exponential overflows far away. */
  @ParameterizedTest
  @EnumSource(Fits.Way.class)
  void aGrowthCurveIsFittedFromZeros(Fits.Way way) {
    Awkward.Trial trial = Awkward.GROWTH_CURVE.draw(new Random(1), way);

    assertThat(Lambo.minimize(trial.f(), trial.start())).matches(trial.isMet());
  }

  /** A logistic regression whose last three rows are separated along (1, −1). */
  @ParameterizedTest
  @EnumSource(Convex.Way.class)
  void parametersThatMeanNothingAreNamed(Convex.Way way) {
    double[][] rows = {{1, 1}, {1, 1}, {1, 1}, {-1, -1}, {-1, -1}, {-1, 0}, {-1, 0}, {-1, 0}};
    Result result =
        way.minimize(
            Autodiff.sum(2, x -> x.multipliedBy(rows).softplus()),
            new double[2],
            Options.defaults(),
            Mechanism.NONE);

    assertThat(result.reason()).contains("other values of x[0], x[1] do as well");
  }
}
