package io.lambo.runner.report.explanation;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.recording.versions.History;
import io.lambo.runner.scoring.ProblemShapes;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PatternsTest {
  private static final int PROBLEMS = 40;
  private static final int TRIALS = 1000;

  private static final List<Trait> TRAITS =
      Trait.all(
          IntStream.range(0, 2 * PROBLEMS)
              .mapToObj(
                  i ->
                      new Trait.Variant(
                          "P" + i / 2, 2 + i / 2, i % 2 == 0 ? "smooth" : "noisy", i / 2 % 3 == 0))
              .toList(),
          new ProblemShapes(new History(Map.of())));

  /** Each solver fails on a whole problem with a chance that depends on its size. */
  private static List<String> patterns(
      Random random, IntToDoubleFunction own, IntToDoubleFunction rival) {
    Patterns patterns =
        new Patterns(TRAITS, IntStream.range(0, 2 * PROBLEMS).map(i -> i / 2).toArray());
    for (int problem = 0; problem < PROBLEMS; problem++) {
      boolean fails = random.nextDouble() < own.applyAsDouble(2 + problem);
      double rivalFails = random.nextDouble() < rival.applyAsDouble(2 + problem) ? 1 : 0;
      patterns.add(2 * problem, fails, rivalFails);
      patterns.add(2 * problem + 1, fails, rivalFails);
    }
    return patterns.sentences();
  }

  private static long found(IntToDoubleFunction own, IntToDoubleFunction rival, String words) {
    Random random = new Random(0);
    return IntStream.range(0, TRIALS)
        .filter(trial -> patterns(random, own, rival).toString().contains(words))
        .count();
  }

  @Test
  void twoCopiesOfARandomSolverSeldomShowAPattern() {
    assertThat(found(n -> 0.5, n -> 0.5, "fails")).isLessThanOrEqualTo(TRIALS / 100);
    // Random search does worse as n grows, but so does its copy.
    assertThat(found(n -> n / 30.0, n -> n / 30.0, "fails")).isLessThanOrEqualTo(TRIALS / 20);
  }

  @Test
  void aWeaknessIsFoundThroughSomeNoise() {
    assertThat(found(n -> n > 20 ? 0.9 : 0.1, n -> 0.1, "with n >")).isGreaterThan(9 * TRIALS / 10);
  }
}
