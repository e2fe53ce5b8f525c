package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Seeded convex problems with a known least value, through every way in. */
class ConvexFamiliesTest {
  private static final double SOLVED = 1e-8;

  private static Convex problem(long seed, Convex.Shape shape, Convex.Obstacle obstacle, int most) {
    Random random = new Random(seed);
    return new Convex(random, shape, obstacle, 1 + random.nextInt(most));
  }

  private static Convex.Obstacle boundsIf(boolean bounded) {
    return bounded ? Convex.Obstacle.BOUNDS : Convex.Obstacle.NONE;
  }

  @Property(tries = 900, seed = "1")
  void noEndingSaysWhatIsNotTrue(
      @ForAll long seed,
      @ForAll Convex.Shape shape,
      @ForAll Convex.Obstacle obstacle,
      @ForAll Convex.Way way) {
    Convex problem = problem(seed, shape, obstacle, 5);

    Result result = problem.solve(way, Options.defaults());

    if (result.status() == Status.CONVERGED) {
      assertThat(problem.error(result)).as("%s: %s", problem, result).isLessThan(SOLVED);
    }
    assertThat(result.value()).isEqualTo(problem.value(result.x()));
    assertThat(result.value()).isLessThanOrEqualTo(problem.value(problem.clippedStart()));
    assertThat(result.reason()).as("%s", problem).doesNotContain("gradient disagrees");
  }

  @Property(tries = 300, seed = "2")
  void aSmoothProblemIsSolvedAndSaysSo(
      @ForAll long seed, @ForAll Convex.Way way, @ForAll boolean bounded) {
    Convex.Shape shape =
        Convex.Shape.values()[Math.floorMod(seed, Convex.Shape.ABSOLUTE.ordinal())];
    Convex problem = problem(seed, shape, boundsIf(bounded), 5);

    Result result = problem.solve(way, Options.defaults());

    assertThat(problem.error(result)).as("%s: %s", problem, result).isLessThan(SOLVED);
    assertThat(result.status()).as("%s: %s", problem, result).isEqualTo(Status.CONVERGED);
  }

  @Property(tries = 12, seed = "3")
  void soIsOneWithTooManyVariablesForADenseModel(@ForAll long seed, @ForAll boolean bounded) {
    Convex problem = new Convex(new Random(seed), Convex.Shape.SQUARE, boundsIf(bounded), 210);

    Result result = problem.solve(Convex.Way.GRADIENT, Options.defaults().withMaxIterations(5000));

    assertThat(problem.error(result)).as("%s: %s", problem, result).isLessThan(SOLVED);
    assertThat(result.status()).as("%s: %s", problem, result).isEqualTo(Status.CONVERGED);
  }

  @Property(tries = 200, seed = "4")
  void kinksAreSolvedFromAGradient(
      @ForAll long seed, @ForAll Convex.Shape shape, @ForAll boolean bounded) {
    Convex problem =
        problem(seed, shape.isSmooth() ? Convex.Shape.ABSOLUTE : shape, boundsIf(bounded), 8);

    Result result = problem.solve(Convex.Way.GRADIENT, Options.defaults());

    assertThat(problem.error(result)).as("%s: %s", problem, result).isLessThan(SOLVED);
  }

  @Property(tries = 60, seed = "5")
  void aRunThatAnEdgeOrAWallHoldsUpSuggestsBounds(
      @ForAll long seed, @ForAll Convex.Way way, @ForAll boolean wall) {
    Convex problem =
        problem(
            seed,
            Convex.Shape.SQUARE,
            wall ? Convex.Obstacle.CONSTANT_WALL : Convex.Obstacle.NAN,
            4);

    Result result = problem.solve(way, Options.defaults());

    assertThat(result.status()).as("%s: %s", problem, result).isEqualTo(Status.STALLED);
    assertThat(result.reason()).contains("withBounds");
  }
}
