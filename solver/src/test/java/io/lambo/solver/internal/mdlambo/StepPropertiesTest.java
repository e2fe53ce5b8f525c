package io.lambo.solver.internal.mdlambo;

import static io.lambo.solver.Quadratic.dot;
import static io.lambo.solver.Quadratic.norm;
import static io.lambo.solver.Quadratic.plus;
import static io.lambo.solver.Quadratic.scaled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambo.solver.Lambo;
import io.lambo.solver.Options;
import io.lambo.solver.Parameters;
import io.lambo.solver.Quadratic;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import io.lambo.solver.internal.algebra.LeastSquares;
import io.lambo.solver.internal.step.Model;
import io.lambo.solver.internal.step.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Steps on random quadratics at x = 0, against each set as the paper defines it, in Rⁿ. */
class StepPropertiesTest {
  private static final double SLACK = 1e-7;

  /** The subproblem at one iterate, with two earlier ones along s₁ and s₂. */
  private record Site(Quadratic f, double[] x, double[] s1, double[] s2, double sigma) {

    static Site random(Random random, int n, boolean definite) {
      double[] s1 = Quadratic.vector(random, n, 1);
      double[] s2 = Quadratic.vector(random, n, 1);
      return new Site(
          Quadratic.random(random, n, definite),
          new double[n],
          scaled(1 / norm(s1), s1),
          scaled(1 / norm(s2), s2),
          Math.pow(10, 4 * random.nextDouble() - 2));
    }

    <T> T inFrame(PaperSubspace subspace, BiFunction<Frame, Model, T> action) {
      List<T> result = new ArrayList<>();
      Solver probe =
          new Solver() {
            @Override
            public String name() {
              return "probe";
            }

            @Override
            public void minimize(Search search) {
              Iterates iterates = new Iterates(plus(x, 1, s1));
              for (double[] next : List.of(plus(x, 1, s2), x)) {
                System.arraycopy(next, 0, iterates.trial().x(), 0, x.length);
                iterates.accept();
              }
              Derivatives derivatives = new ExactDerivatives(search);
              derivatives.differentiate(iterates.current(), 1);
              Frame frame = new Frame(subspace.subspace(), sigma, iterates, derivatives);
              result.add(action.apply(frame, derivatives.project(frame, 1)));
            }
          };
      Lambo.minimize(f, x, probe, Options.defaults());
      return result.get(0);
    }

    /** Returns the step in Rⁿ. */
    Step step(PaperSubspace subspace, String options) {
      return inFrame(
          subspace,
          (frame, model) -> {
            Step step =
                new StepControl(Constants.from(new Parameters("s" + options))).solve(model, frame);
            double[] lifted = new double[x.length];
            frame.lift(step.y(), lifted);
            return new Step(lifted, step.length(), step.decrease(), step.truncated());
          });
    }

    boolean contains(PaperSubspace subspace, double[] y) {
      double[] g = f.g();
      return switch (subspace) {
        case S1 -> inCone(y, 0);
        case S5 -> inCone(y, sigma);
        case S9, S13 -> true;
        case S2, S10, S14 -> fit(y, g, f.times(g)) != null;
        case S6 -> inSector(fit(y, g, f.times(g)));
        case S3 -> fit(y, line(s1, 0)) != null || fit(y, line(s2, 0)) != null;
        case S7 -> fit(y, line(s1, sigma)) != null || fit(y, line(s2, sigma)) != null;
        case S4, S11, S12 -> fit(y, g, f.times(s1), f.times(s2)) != null;
        case S15, S16 -> fit(y, g, f.times(s1), f.times(s2), s1, s2) != null;
        case S8 -> inCurvedCone(y, fit(y, g, f.times(s1), f.times(s2), s1, s2));
      };
    }

    private double[] line(double[] s, double weight) {
      return plus(plus(f.g(), 1, f.times(s)), weight * norm(s), s);
    }

    private boolean inCone(double[] y, double widening) {
      double[] v = f.g();
      double r = 0;
      for (int k = 0; k < 9; k++) {
        v = f.times(scaled(1 / norm(v), v));
        r = Math.max(r, norm(v) + widening);
      }
      double across = norm(plus(y, -dot(y, f.g()) / dot(f.g(), f.g()), f.g()));
      return across <= (r / norm(f.g()) + SLACK) * norm(y);
    }

    private boolean inSector(double[] uv) {
      return uv != null
          && 2 * Math.sqrt(sigma * norm(f.g())) * Math.abs(uv[1]) <= Math.abs(uv[0]) * (1 + 1e-6);
    }

    /** With five independent vectors, the first three coefficients fix s. */
    private boolean inCurvedCone(double[] y, double[] c) {
      return c != null
          && fit(y, line(plus(scaled(c[1] / c[0], s1), c[2] / c[0], s2), sigma)) != null;
    }

    /** Returns the coefficients of y in the vectors, or null if it is outside their span. */
    private static double[] fit(double[] y, double[]... vectors) {
      double[] c = LeastSquares.fit(vectors, y);
      double[] rest = y;
      for (int j = 0; j < c.length; j++) {
        rest = plus(rest, -c[j], vectors[j]);
      }
      return norm(rest) <= SLACK * norm(y) ? c : null;
    }
  }

  @Property(tries = 3000, seed = "1")
  void aStepLiesInItsSetAndRadiusAndLowersTheModel(
      @ForAll long seed, @ForAll PaperSubspace subspace) {
    Random random = new Random(seed);
    Site site = Site.random(random, 7, random.nextBoolean());
    double radius = Math.pow(10, 5 * random.nextDouble() - 2);
    Step step = site.step(subspace, ":radius=" + radius);
    Quadratic f = site.f();

    assertThat(site.contains(subspace, step.y())).isTrue();
    assertThat(norm(step.y()))
        .isLessThanOrEqualTo(radius * (1 + 1e-12))
        .isCloseTo(step.length(), withinPercentage(1e-9));
    assertThat(-f.value(step.y())).isPositive().isCloseTo(step.decrease(), withinPercentage(1e-6));
    if (subspace != PaperSubspace.S3 && subspace != PaperSubspace.S7) {
      double curvature = dot(f.g(), f.times(f.g()));
      double t =
          Math.min(
              radius / norm(f.g()),
              curvature > 0 ? dot(f.g(), f.g()) / curvature : Double.MAX_VALUE);
      assertThat(step.decrease()).isGreaterThanOrEqualTo(-f.value(scaled(-t, f.g())) * (1 - 1e-10));
    }
  }

  @Property(tries = 2000, seed = "2")
  void aCubicStepLiesInItsSetAndBeatsEveryPointAlongTheGradient(
      @ForAll long seed, @ForAll PaperSubspace subspace) {
    Random random = new Random(seed);
    Site site = Site.random(random, 7, random.nextBoolean());
    double weight = Math.pow(10, 4 * random.nextDouble() - 2);
    Step step = site.step(subspace, ":step=cubic:weight=" + weight);
    ToDoubleFunction<double[]> decrease =
        y -> -site.f().value(y) - weight * Math.pow(norm(y), 3) / 3;

    assertThat(site.contains(subspace, step.y())).isTrue();
    assertThat(decrease.applyAsDouble(step.y()))
        .isPositive()
        .isCloseTo(step.decrease(), withinPercentage(1e-6));
    if (subspace != PaperSubspace.S3 && subspace != PaperSubspace.S7) {
      double best =
          IntStream.range(-120, 120)
              .mapToDouble(k -> decrease.applyAsDouble(scaled(-Math.pow(1.1, k), site.f().g())))
              .max()
              .orElseThrow();
      assertThat(step.decrease()).isGreaterThanOrEqualTo(best * (1 - 1e-9));
    }
  }

  @Test
  void theSetsDoCutSteps() {
    for (PaperSubspace subspace :
        List.of(
            PaperSubspace.S1,
            PaperSubspace.S3,
            PaperSubspace.S5,
            PaperSubspace.S6,
            PaperSubspace.S7,
            PaperSubspace.S8)) {
      Random random = new Random(3);
      long cut =
          IntStream.range(0, 100)
              .filter(k -> Site.random(random, 7, true).step(subspace, ":radius=1e4").truncated())
              .count();
      assertThat(cut).as(subspace.name()).isGreaterThan(10);
    }
  }

  @Test
  void anUncutSectorStepGivesHalfTheBestDecrease() {
    Random random = new Random(4);
    int uncut = 0;
    for (int trial = 0; trial < 300; trial++) {
      Site site = Site.random(random, 2, true);
      double radius = Math.pow(10, 3 * random.nextDouble() - 1);
      Step step = site.step(PaperSubspace.S6, ":radius=" + radius);
      if (!step.truncated()) {
        uncut++;
        assertThat(step.decrease()).isGreaterThanOrEqualTo(bestOnDisc(site.f(), radius) / 2);
      }
    }
    assertThat(uncut).isGreaterThan(100);
  }

  @Property(tries = 300, seed = "5")
  void noPointOfTheSectorOrConeIsNearerThanTheNearest(@ForAll long seed, @ForAll boolean cone) {
    Random random = new Random(seed);
    Site site = Site.random(random, 2, true);
    PaperSubspace subspace = cone ? PaperSubspace.S1 : PaperSubspace.S6;
    double[] z = Quadratic.vector(random, 2, 1);
    double[] nearest = new double[2];
    site.inFrame(
        subspace,
        (frame, model) -> {
          double[] y = new double[2];
          frame.region().nearest(frame.coordinates(z), y);
          frame.lift(y, nearest);
          return nearest;
        });
    assertThat(site.contains(subspace, nearest)).isTrue();
    for (double angle = 0; angle < Math.PI; angle += 0.02) {
      double[] unit = {Math.cos(angle), Math.sin(angle)};
      if (site.contains(subspace, unit)) {
        assertThat(norm(plus(z, -1, nearest)))
            .isLessThanOrEqualTo(norm(plus(z, -dot(z, unit), unit)) + 1e-6);
      }
    }
  }

  /** The paper's Table 3: f = ‖x‖² at e₁, with s₁ = e₁ and s₂ = e₂, and J = (1, …, 1). */
  @ParameterizedTest
  @EnumSource
  void thePapersProjectionExampleComesOut(PaperSubspace subspace) {
    double[][] twice = {{2, 0, 0, 0}, {0, 2, 0, 0}, {0, 0, 2, 0}, {0, 0, 0, 2}};
    double[] e1 = {1, 0, 0, 0};
    Site site = new Site(new Quadratic(new double[4], twice), e1, e1, new double[] {0, 1, 0, 0}, 1);
    double[] expected =
        switch (subspace) {
          case S1, S5, S9, S13 -> new double[] {0, 1, 1, 1};
          case S2, S6, S10, S14 -> new double[] {0};
          default -> new double[] {0, 1};
        };
    double[] projected =
        site.inFrame(subspace, (frame, model) -> frame.coordinates(new double[] {0, 1, 1, 1}));
    assertThat(projected).containsExactly(expected, within(1e-15));
  }

  private static double bestOnDisc(Quadratic f, double radius) {
    double best = 0;
    for (double angle = 0; angle < 2 * Math.PI; angle += 0.005) {
      double[] unit = {Math.cos(angle), Math.sin(angle)};
      double t = Math.max(0, Math.min(radius, -dot(f.g(), unit) / dot(unit, f.times(unit))));
      best = Math.max(best, -f.value(scaled(t, unit)));
    }
    return best;
  }
}
