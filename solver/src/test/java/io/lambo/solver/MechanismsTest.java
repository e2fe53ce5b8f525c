package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.solver.internal.adaptive.objective.Mechanism;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Prints what the absence of each mechanism does to the library's cases, for docs/adaptive.md. */
@EnabledIfSystemProperty(named = "lambo.mechanisms", matches = "true")
class MechanismsTest {
  private static final int SEEDS = 10;

  /**
   * Whether a run has done all that was asked, and whether it has converged at too high a value.
   */
  private record Outcome(String family, boolean isMet, boolean isFalse) {
    static Outcome of(String family, boolean isLow, Result result) {
      boolean hasConverged = result.status() == Status.CONVERGED;
      return new Outcome(family, hasConverged && isLow, hasConverged && !isLow);
    }
  }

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
                return Outcome.of("NIST", fit.isRight(result), result);
              });
        }
      }
    }
    addAwkward();
    List<Outcome> whole = outcomes(Mechanism.NONE);
    System.out.println("cases: " + count(whole, each -> true));
    Map<String, Long> met = count(whole, Outcome::isMet);
    System.out.println("met: " + met);
    assertThat(whole).isNotEmpty().noneMatch(Outcome::isFalse);
    for (Mechanism without : EnumSet.complementOf(EnumSet.of(Mechanism.NONE))) {
      List<Outcome> all = outcomes(without);
      Map<String, Long> changes = count(all, Outcome::isMet);
      met.forEach((family, runs) -> changes.merge(family, -runs, Long::sum));
      changes.values().removeIf(change -> change == 0);
      System.out.printf(
          "%-18s %s false: %s%n", without.label(), changes, count(all, Outcome::isFalse));
    }
  }

  private List<Outcome> outcomes(Mechanism without) {
    return cases.parallelStream().map(each -> each.apply(without)).toList();
  }

  private static Map<String, Long> count(List<Outcome> all, Predicate<Outcome> which) {
    return all.stream()
        .filter(which)
        .collect(Collectors.groupingBy(Outcome::family, TreeMap::new, Collectors.counting()));
  }

  private void addAwkward() {
    for (Awkward family : Awkward.values()) {
      for (Fits.Way way : Fits.Way.values()) {
        for (int seed = 0; seed < SEEDS / 2; seed++) {
          long drawn = seed * 7919L + way.ordinal() * 104_729L;
          cases.add(
              without -> {
                Awkward.Trial trial = family.draw(new Random(drawn), way);
                Result result =
                    Convex.minimize(trial.f(), trial.start(), Options.defaults(), without);
                return new Outcome(
                    family.name(),
                    trial.isMet().test(result),
                    result.status() == Status.CONVERGED && result.value() > trial.enough());
              });
        }
      }
    }
  }

  private void addDrawn(Convex.Way way, int seed) {
    for (Traps.Family family : Traps.Family.values()) {
      cases.add(
          without -> {
            Traps trap = family.draw(new Random(seed * 7919L + 1));
            Result result = trap.solve(way, without);
            return Outcome.of(family.name(), result.value() <= trap.enough(), result);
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
              return Outcome.of(
                  shape.isSmooth() ? "SMOOTH" : "KINKS", f.error(result) < 1e-8, result);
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
            return Outcome.of("NOISY", f.error(result) < 1e-4, result);
          });
    }
  }
}
