package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.Vec;
import io.lambo.solver.internal.algebra.LeastSquares;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BoundsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Returns x through an identity that fails the test if it meets a value outside the bounds. */
  private static Vec guarded(Vec x, double[] lower, double[] upper) {
    return x.map(
        (i, z) -> {
          assertThat(z.value()).isBetween(lower[i], upper[i]);
          return z;
        });
  }

  private static Result solve(
      Fits.Way way, UnaryOperator<Vec> residuals, double[] lower, double[] upper, double... start) {
    Objective f = way.of(start.length, x -> residuals.apply(guarded(x, lower, upper)));
    return Lambo.minimize(f, start, Options.defaults().withBounds(lower, upper));
  }

  /** Tries every choice of the variables on their bounds, and solves for the others exactly. */
  private static double leastByBruteForce(
      double[][] a, double[] b, double[] lower, double[] upper) {
    int n = lower.length;
    double least = Double.POSITIVE_INFINITY;
    for (int code = 0; code < Math.pow(3, n); code++) {
      double[] x = new double[n];
      double[] rest = b.clone();
      double[][] columns = new double[n][b.length];
      for (int j = 0, c = code; j < n; j++, c /= 3) {
        x[j] = c % 3 == 0 ? 0 : c % 3 == 1 ? lower[j] : upper[j];
        for (int i = 0; i < b.length; i++) {
          rest[i] -= a[i][j] * x[j];
          columns[j][i] = c % 3 == 0 ? a[i][j] : 0;
        }
      }
      double[] free = LeastSquares.fit(columns, rest);
      Arrays.setAll(x, j -> x[j] + free[j]);
      if (Bounds.of(lower, upper).violation(x) == 0) {
        least = Math.min(least, Autodiff.sumOfSquares(n, y -> y.multipliedBy(a).minus(b)).value(x));
      }
    }
    return least;
  }

  @Property(tries = 200, seed = "1")
  void aLinearFitEndsAtTheBestOfAllActiveSets(@ForAll long seed, @ForAll Fits.Way way) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(4);
    double[][] a = new double[n + 3][];
    Arrays.setAll(a, i -> Quadratic.vector(random, n, 1));
    double[] b = Quadratic.vector(random, a.length, 3);
    double[] lower = Quadratic.vector(random, n, 1);
    double[] widths = {0, 1e-9, 0.3, 1, 5};
    double[] upper = Arrays.stream(lower).map(v -> v + widths[random.nextInt(5)]).toArray();

    Result result =
        solve(way, x -> x.multipliedBy(a).minus(b), lower, upper, Quadratic.vector(random, n, 3));

    double least = leastByBruteForce(a, b, lower, upper);
    assertThat(result.value()).as("%s", result).isCloseTo(least, within(1e-10 * least));
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
  }

  @ParameterizedTest
  @EnumSource
  void theStartIsClippedAndTheResultNamesTheActiveBounds(Fits.Way way) {
    double[] start = {-7, 9, 9, 9};

    Result result =
        solve(
            way,
            x -> x.minus(new double[] {-1, 5, 2, 4}),
            new double[] {0, -NONE, 1, 3},
            new double[] {NONE, 2, 8, 3},
            start);

    assertThat(result.x()).containsExactly(new double[] {0, 2, 2, 3}, within(1e-6));
    assertThat(result.activeBounds()).isEqualTo(new ActiveBounds(List.of(0, 3), List.of(1, 3)));
    assertThat(result.toString())
        .endsWith("on the lower bound: x[0], x[3]; on the upper bound: x[1], x[3]");
    assertThat(start).containsExactly(-7, 9, 9, 9);
  }

  @Test
  void manyVariablesOnValuesAloneKeepThemToo() {
    int n = 2001;
    double[] upper = new double[n];
    Arrays.fill(upper, 1);
    Objective f =
        x -> {
          double sum = 0;
          for (int i = 0; i < n; i++) {
            sum += x[i] < 0 || x[i] > 1 ? Double.NaN : (x[i] - i % 3 + 0.5) * (x[i] - i % 3 + 0.5);
          }
          assertThat(sum).isNotNaN();
          return sum;
        };

    Result result = Lambo.minimize(f, upper, Options.defaults().withBounds(new double[n], upper));

    assertThat(result.value()).isCloseTo(n / 6.0, within(1e-8));
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
  }

  @ParameterizedTest
  @EnumSource
  void aToleranceLeavesOutTheSlopesThatPressAgainstThem(Fits.Way way) {
    Options options =
        Options.defaults()
            .withGradientTolerance(1e-5)
            .withBounds(new double[2], new double[] {9, 9});

    Result result =
        Lambo.minimize(way.of(2, x -> x.minus(new double[] {-1, 2})), new double[] {4, 4}, options);

    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).containsExactly(new double[] {0, 2}, within(1e-5));
  }

  @Test
  void aPlugInsProductsByDifferencesStayWithinThem() {
    double[] lower = {0, 0};
    double[] upper = {1, 1};
    double[] product = new double[2];
    Solver asksForProduct =
        new Solver() {
          @Override
          public String name() {
            return "mine";
          }

          @Override
          public Set<ProblemType> takes() {
            return Set.of(ProblemType.BOUNDS);
          }

          @Override
          public void minimize(Search search) {
            search.hessianProduct(search.start(), new double[] {1, 1}, product);
          }
        };
    Objective f = Fits.Way.GRADIENT.of(2, x -> guarded(x, lower, upper).times(new double[] {1, 2}));

    Lambo.minimize(
        f, new double[] {0, 1}, asksForProduct, Options.defaults().withBounds(lower, upper));

    assertThat(product).containsExactly(new double[] {2, 8}, within(1e-6));
  }

  @Test
  void badBoundsAndSolversThatCannotKeepThemAreRefused() {
    Objective f = Autodiff.sumOfSquares(2, x -> x);
    Options options = Options.defaults().withBounds(new double[2], new double[] {1, 1});

    assertThatIllegalArgumentException()
        .isThrownBy(() -> options.withBounds(new double[] {0, 3}, new double[] {1, 2}))
        .withMessageContaining("index 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> options.withBounds(new double[] {Double.NaN, 0}, new double[] {1, 2}))
        .withMessageContaining("index 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Lambo.minimize(f, new double[3], options))
        .withMessage("there are bounds for 2 variables, and the start has 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Lambo.minimize(f, new double[2], Lambo.solver("s6"), options))
        .withMessage("the solver s6 cannot keep bounds; adaptive can");
  }
}
