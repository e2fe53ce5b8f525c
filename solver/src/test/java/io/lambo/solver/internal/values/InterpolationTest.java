package io.lambo.solver.internal.values;

import static io.lambo.solver.Quadratic.norm;
import static io.lambo.solver.Quadratic.plus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.solver.Lambo;
import io.lambo.solver.Objective;
import io.lambo.solver.Options;
import io.lambo.solver.Quadratic;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.internal.step.DenseModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class InterpolationTest {

  @Property(tries = 200, seed = "1")
  void itIsExactOnQuadraticsFromPointsWithinTheRadius(@ForAll long seed) {
    Random random = new Random(seed);
    int q = 1 + random.nextInt(6);
    Quadratic f = Quadratic.random(random, q, false);
    double radius = 0.1 + random.nextDouble();
    List<Double> distances = new ArrayList<>();
    DenseModel model =
        Interpolation.fit(
                q,
                3,
                radius,
                y -> {
                  distances.add(norm(y));
                  return 3 + f.value(y);
                })
            .orElseThrow();

    assertThat(distances)
        .hasSize((q + 1) * (q + 2) / 2 - 1)
        .allMatch(distance -> distance <= radius * (1 + 1e-15));
    assertThat(model.gradient()).containsExactly(f.g(), within(1e-11));
    for (int i = 0; i < q; i++) {
      assertThat(model.hessian()[i]).containsExactly(f.h()[i], within(1e-10));
    }
  }

  @Test
  void errorsFallAsTheCubeSquareAndFirstPowerOfTheRadius() {
    double[] coarse = errors(0.02);
    double[] fine = errors(0.002);
    for (int derivative = 0; derivative < 3; derivative++) {
      assertThat(Math.log10(coarse[derivative] / fine[derivative]))
          .isCloseTo(3 - derivative, within(0.05));
    }
  }

  @Test
  void itRetreatsFromValuesThatAreNotFinite() {
    assertThat(
            Interpolation.fit(1, 0, 1, y -> Math.abs(y[0]) > 0.5 ? Double.NaN : 2 * y[0])
                .orElseThrow()
                .gradient())
        .containsExactly(2);
    assertThat(Interpolation.fit(1, 0, 1, y -> Double.NaN)).isEmpty();
  }

  @Test
  void newtonErrorsWorkedByHand() {
    DenseModel near = new DenseModel(new double[] {1, 0}, new double[][] {{2, 0}, {0, 1}});
    DenseModel far = new DenseModel(new double[] {0, 9}, new double[][] {{1, 0}, {0, 1}});
    DenseModel uphill = new DenseModel(new double[] {0, 9}, new double[][] {{1, 0}, {0, -1}});
    DenseModel singular = new DenseModel(new double[] {1, 5}, new double[][] {{2, 0}, {0, 0}});
    assertThat(NewtonError.between(near, far, 2)).isCloseTo(Math.hypot(0.5, 2) / 2, within(1e-15));
    assertThat(NewtonError.between(far, uphill, 2)).isCloseTo(2, within(1e-15));
    assertThat(NewtonError.between(near, singular, 2)).isZero();
  }

  @Test
  void theDifferenceStepSuitsTheNoise() {
    Random noise = new Random(1);
    double[] x = {1, 2, 3};
    for (double level : new double[] {0, 1e-8, 1e-4}) {
      double[] g = new double[3];
      Solver probe =
          new Solver() {
            @Override
            public String name() {
              return "probe";
            }

            @Override
            public void minimize(Search search) {
              new SimplexGradient(search).estimate(x, search.value(x), 1, g);
            }
          };
      Lambo.minimize(
          y -> Quadratic.dot(y, y) + level * noise.nextGaussian(), x, probe, Options.defaults());
      // A forward difference can do no better than about √(noise · curvature).
      assertThat(g).containsExactly(new double[] {2, 4, 6}, within(10 * Math.sqrt(level + 1e-14)));
    }
  }

  /** Returns the largest errors in value, gradient and Hessian on the sphere of this radius. */
  private static double[] errors(double radius) {
    Objective.WithHessian f =
        Autodiff.sum(3, x -> x.times(new double[] {1, -2, 0.5}).sum().exp().plus(x.plus(1).sin()));
    DenseModel model = Interpolation.fit(3, f.value(new double[3]), radius, f::value).orElseThrow();
    Quadratic m = new Quadratic(model.gradient(), model.hessian());
    double[] worst = new double[3];
    Random random = new Random(2);
    for (int k = 0; k < 100; k++) {
      double[] v = Quadratic.vector(random, 3, 1);
      double[] y = Quadratic.scaled(radius / norm(v), v);
      double[] out = new double[3];
      worst[0] = Math.max(worst[0], Math.abs(f.value(y) - f.value(new double[3]) - m.value(y)));
      f.gradient(y, out);
      worst[1] = Math.max(worst[1], norm(plus(out, -1, plus(m.g(), 1, m.times(y)))));
      f.hessianProduct(y, v, out);
      worst[2] = Math.max(worst[2], norm(plus(out, -1, m.times(v))) / norm(v));
    }
    return worst;
  }
}
