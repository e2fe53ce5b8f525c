package io.lambo.solver.autodiff;

import static io.lambo.solver.Quadratic.dot;
import static io.lambo.solver.Quadratic.norm;
import static io.lambo.solver.Quadratic.plus;
import static io.lambo.solver.Quadratic.scaled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lambo.solver.Quadratic;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AutodiffTest {
  private static final int N = 6;
  private static final double[] WEIGHTS = {0.5, -1, 2, 0.25, -0.75, 1.5};
  private static final double[] X = {1, 2, 3, 4, 5, 6};

  /** Each maps six entries to six, on any input. */
  private static final List<BiFunction<Vec, Vec, Vec>> OPERATIONS =
      List.of(
          Vec::plus,
          Vec::minus,
          Vec::times,
          (a, b) -> a.dividedBy(b.square().plus(1)),
          (a, b) -> a.times(WEIGHTS).minus(WEIGHTS).times(0.3).plus(0.2),
          (a, b) -> a.cube().tanh(),
          (a, b) -> a.square().plus(1).pow(-1.5),
          (a, b) -> a.square().plus(1).sqrt().log(),
          (a, b) -> a.sin().exp().times(b.cos()),
          (a, b) -> a.atan().softplus(),
          (a, b) -> a.shift(2).minus(b.shift(-1)),
          (a, b) -> a.pick(5, -1, 0, 0, 2, 3),
          (a, b) -> a.times(b.sum().times(0.1)),
          (a, b) -> a.runningSum().times(0.3),
          (a, b) -> b.plus(a.slice(1, 6).product().tanh()),
          (a, b) -> Vec.concat(a.slice(4, 6).plus(1), b.slice(0, 4)),
          (a, b) -> Vec.interleave(a.slice(0, 6, 2), b.slice(1, 4).minus(a.at(5))),
          (a, b) ->
              Vec.concat(a.multipliedBy(new double[][] {WEIGHTS, X}).times(0.1), b.slice(2, 6)),
          (a, b) -> a.matrixTimes(b, 2).slice(2, 8).times(0.5),
          (a, b) ->
              a.map(
                  (i, z) ->
                      z.square()
                          .plus(i + 1)
                          .sqrt()
                          .log()
                          .sin()
                          .times(z.cos().exp())
                          .plus(z.times(0.5))));

  @Property(tries = 400, seed = "1")
  void randomFormulasMatchFiniteDifferences(@ForAll long seed) {
    Random random = new Random(seed);
    UnaryOperator<Vec> formula =
        x -> {
          List<Vec> made = new ArrayList<>(List.of(x));
          for (int k = 0; k < 5; k++) {
            Vec other = made.get(random.nextInt(made.size()));
            made.add(OPERATIONS.get(random.nextInt(OPERATIONS.size())).apply(made.get(k), other));
          }
          return made.get(5).plus(x.times(0.1));
        };
    ResidualSum f =
        random.nextBoolean() ? Autodiff.sumOfSquares(N, formula) : Autodiff.sum(N, formula);
    double[] x = Quadratic.vector(random, N, 0.5);
    double[] v = Quadratic.vector(random, N, 1);
    double h = 1e-6;
    double[] product = new double[N];
    f.hessianProduct(x, Quadratic.vector(random, N, 1), product);
    f.hessianProduct(x, v, product);

    double slope = (f.value(plus(x, h, v)) - f.value(plus(x, -h, v))) / (2 * h);
    double[] change = plus(gradient(f, plus(x, h, v)), -1, gradient(f, plus(x, -h, v)));
    assertThat(dot(gradient(f, x), v)).isCloseTo(slope, within(1e-6 * (1 + norm(gradient(f, x)))));
    assertThat(product)
        .containsExactly(scaled(0.5 / h, change), within(1e-6 * (1 + norm(product))));
  }

  @Test
  void arrangementsGiveTheEntriesTheyName() {
    assertThat(values(x -> x.shift(2))).containsExactly(3, 4, 5, 6, 0, 0);
    assertThat(values(x -> x.shift(-9))).containsOnly(0);
    assertThat(values(x -> x.slice(1, 6, 2))).containsExactly(2, 4, 6);
    assertThat(values(x -> x.pick(2, -1, 2))).containsExactly(3, 0, 3);
    assertThat(values(x -> Vec.interleave(x.slice(0, 2), x.slice(4, 6).plus(10))))
        .containsExactly(1, 15, 2, 16);
    assertThat(values(x -> Vec.concat(x.sum(), x.product(), x.slice(0, 0).sum())))
        .containsExactly(21, 720, 0);
    assertThat(values(Vec::runningSum)).containsExactly(1, 3, 6, 10, 15, 21);
    assertThat(values(x -> x.matrixTimes(x, 3))).containsExactly(22, 28, 49, 64);
    assertThat(values(x -> x.matrixTimes(x, 2))).containsExactly(9, 12, 15, 19, 26, 33, 29, 40, 51);
    assertThat(values(x -> x.at(0).times(1000).softplus())).containsExactly(1000);
    assertThat(values(x -> x)).containsExactly(X);
  }

  @Test
  void aFactorIsNotSpreadOverADifference() {
    double x = Math.nextUp(1.0);
    assertThat(Autodiff.sum(1, v -> v.minus(1).times(0.3)).value(new double[] {x}))
        .isEqualTo((x - 1) * 0.3);
  }

  @Test
  void aProductHasDerivativesWhereAFactorIsZero() {
    assertThat(gradient(Autodiff.sum(3, Vec::product), new double[] {2, 0, 5}))
        .containsExactly(0, 10, 0);
  }

  @Test
  void absoluteResidualsUseTheirSigns() {
    ResidualSum f = Autodiff.sumOfAbsolutes(2, x -> x.square().minus(4));
    double[] x = {1, 3};
    double[] product = new double[2];
    f.hessianProduct(x, new double[] {1, 1}, product);
    assertThat(f.value(x)).isEqualTo(8);
    assertThat(gradient(f, x)).containsExactly(-2, 6);
    assertThat(product).containsExactly(-2, 2);
  }

  @Test
  void aBatchIsTheMeanOverItsRows() {
    ResidualSum f = Autodiff.sumOfSquares(N, x -> x);
    int[] rows = {4, 1, 4};
    double[] batch = new double[N];
    f.batchGradient(X, rows, batch);
    assertThat(f.samples()).isEqualTo(6);
    assertThat(batch).containsExactly(new double[] {0, 4 * X[1], 0, 0, 8 * X[4], 0}, within(1e-12));
    assertThat(f.batchValue(X, rows)).isCloseTo(2 * X[1] * X[1] + 4 * X[4] * X[4], within(1e-12));
    assertThat(gradient(f, X)).containsExactly(scaled(2, X));
  }

  @Test
  void aConstantMayBeSharedBetweenThreadsButVariablesMayNot() {
    Vec shared = Vec.constant(new double[20_000]).times(2).plus(1).square();
    assertThat(
            IntStream.range(0, 500)
                .parallel()
                .mapToDouble(k -> Autodiff.sum(1, x -> x.times(shared)).value(new double[] {1})))
        .containsOnly(20_000.0);
    assertThat(gradient(Autodiff.sumOfSquares(1, x -> shared), new double[] {1}))
        .containsExactly(0);

    List<Vec> leaked = new ArrayList<>();
    Autodiff.sum(
        1,
        x -> {
          leaked.add(x);
          return x;
        });
    assertThatThrownBy(() -> Autodiff.sum(1, x -> leaked.get(0).square()))
        .hasMessageContaining("another formula's variables");
  }

  @Test
  void wrongShapesAreNamed() {
    assertThatThrownBy(() -> values(x -> x.plus(x.slice(0, 2))))
        .hasMessageContaining("6 and 2 entries do not match");
    assertThatThrownBy(() -> values(x -> x.at(6))).hasMessageContaining("cannot slice 6 to 7");
    assertThatThrownBy(() -> Autodiff.sum(2, x -> x).value(X))
        .hasMessageContaining("has 2 variables, and the array 6");
  }

  private static double[] values(UnaryOperator<Vec> formula) {
    return Autodiff.sum(N, formula).residuals(X);
  }

  private static double[] gradient(ResidualSum f, double[] x) {
    double[] g = new double[x.length];
    f.gradient(x, g);
    return g;
  }
}
