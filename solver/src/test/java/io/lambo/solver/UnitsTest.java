package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** With default options, units do not decide whether a problem is solved. */
class UnitsTest {

  private static double[] ones(Fits fit) {
    return Arrays.stream(fit.start()).map(each -> 1).toArray();
  }

  private static double[] units(Fits fit, Random random) {
    return random.doubles(fit.start().length, -9, 9).map(u -> Math.pow(10, u)).toArray();
  }

  private static void assertSolved(Fits fit, Fits.Way way, double error) {
    Result result = fit.solve(way);
    assertThat(fit.error(result)).as("%s: %s", fit.name(), result).isLessThan(error);
    assertThat(result.status()).as("%s: %s", fit.name(), result).isEqualTo(Status.CONVERGED);
  }

  @Property(tries = 300, seed = "1")
  void aFactorOnF(@ForAll long seed, @ForAll Fits.Way way, @ForAll boolean large) {
    Fits fit = Fits.random(new Random(seed));
    assertSolved(fit.inUnits(ones(fit), large ? 1e30 : 1e-30, 0), way, 1e-5);
  }

  /** Beside 1e6, rounding hides changes of 1e-10 in f, and so leaves x less certain. */
  @Property(tries = 300, seed = "2")
  void aLargeConstant(@ForAll long seed, @ForAll Fits.Way way) {
    Fits fit = Fits.random(new Random(seed));
    assertSolved(fit.inUnits(ones(fit), 1, 1e6), way, 1e-2);
  }

  @Property(tries = 600, seed = "3")
  void aUnitForEachVariable(@ForAll long seed, @ForAll Fits.Way way) {
    Random random = new Random(seed);
    Fits fit = Fits.random(random);
    assertSolved(fit.inUnits(units(fit, random), 1, 0), way, 1e-5);
  }

  @Property(tries = 12, seed = "4")
  void bothWithTooManyVariablesForADenseModel(@ForAll long seed, @ForAll boolean formula) {
    Random random = new Random(seed);
    Fits fit = Fits.convex(random, 300, random.nextBoolean());
    assertSolved(
        fit.inUnits(units(fit, random), random.nextBoolean() ? 1e30 : 1e-30, 0),
        formula ? Fits.Way.FORMULA : Fits.Way.GRADIENT,
        1e-5);
  }
}
