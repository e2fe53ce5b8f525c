package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.solver.internal.adaptive.objective.Mechanism;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Prints what the absence of each mechanism does to the library's cases, for docs/adaptive.md. */
@EnabledIfSystemProperty(named = "lambo.mechanisms", matches = "true")
class MechanismsTest {
  private static final int SEEDS = 10;

  private record Outcome(boolean isRight, Result result) {}

  private final List<Function<Mechanism, Outcome>> cases = new ArrayList<>();

  @Test
  void theWholeMethodHasNoFalseVerdict() throws IOException {
    for (Convex.Way way : Convex.Way.values()) {
      for (int seed = 0; seed < SEEDS; seed++) {
        addDrawn(way, seed);
      }
    }
    for (Nist fit : Nist.all(Path.of(System.getProperty("lambo.nist")))) {
      for (Fits.Way way :
          List.of(Fits.Way.FORMULA, Fits.Way.RESIDUALS, Fits.Way.GRADIENT, Fits.Way.VALUES)) {
        for (double[] start : List.of(fit.parameters()[0], fit.parameters()[1])) {
          cases.add(
              without -> {
                Result result =
                    Convex.minimize(
                        way.of(start.length, fit::residuals), start, Options.defaults(), without);
                return new Outcome(fit.isRight(result), result);
              });
        }
      }
    }
    for (Mechanism without : Mechanism.values()) {
      List<Outcome> all = cases.parallelStream().map(each -> each.apply(without)).toList();
      List<Outcome> converged =
          all.stream().filter(each -> each.result.status() == Status.CONVERGED).toList();
      long proved = converged.stream().filter(Outcome::isRight).count();
      System.out.printf(
          "%-18s of %d: %d right, %d right and converged, %d false%n",
          without.label(),
          all.size(),
          all.stream().filter(Outcome::isRight).count(),
          proved,
          converged.size() - proved);
      if (without == Mechanism.NONE) {
        assertThat(converged).isNotEmpty().allMatch(Outcome::isRight);
      }
    }
  }

  private void addDrawn(Convex.Way way, int seed) {
    for (Traps.Family family : Traps.Family.values()) {
      cases.add(
          without -> {
            Traps trap = family.draw(new Random(seed * 7919L + 1));
            Result result = trap.solve(way, without);
            return new Outcome(result.value() <= trap.enough(), result);
          });
    }
    for (Convex.Shape shape : Convex.Shape.values()) {
      for (Convex.Obstacle obstacle : List.of(Convex.Obstacle.NONE, Convex.Obstacle.BOUNDS)) {
        cases.add(
            without -> {
              Random random = new Random(seed * 104_729L + shape.name().hashCode());
              Convex f = new Convex(random, shape, obstacle, 1 + seed % 6);
              Result result =
                  way.minimize(
                      f, f.start, Options.defaults().withBounds(f.lower, f.upper), without);
              return new Outcome(f.error(result) < 1e-8, result);
            });
      }
    }
    for (boolean isRounded : List.of(true, false)) {
      cases.add(
          without -> {
            Random random = new Random(seed * 104_729L);
            Convex f =
                new Convex(
                    random,
                    Convex.Shape.values()[seed % 3 * 2],
                    Convex.Obstacle.NONE,
                    1 + seed % 6);
            Objective value =
                x ->
                    isRounded
                        ? (float) f.value(x)
                        : f.value(x) * (1 + 1e-7 * random.nextGaussian());
            Result result =
                Convex.minimize(
                    way == Convex.Way.VALUES ? value : Objective.of(value, f::gradient),
                    f.start,
                    Options.defaults(),
                    without);
            return new Outcome(f.error(result) < 1e-4, result);
          });
    }
  }
}
