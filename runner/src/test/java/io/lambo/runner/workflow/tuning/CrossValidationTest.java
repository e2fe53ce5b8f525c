package io.lambo.runner.workflow.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.report.ranking.Bootstrap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossValidationTest {
  private static final int TRIALS = 400;

  /** Each candidate solves a problem or not by luck, and the last has an edge in its chance. */
  private static Map<RunKey, double[]> simulate(
      int problems, int candidates, double edge, Random random) {
    Map<RunKey, double[]> scores = new TreeMap<>(RunKey.ORDER);
    for (int p = 0; p < problems; p++) {
      double ease = 0.6 * random.nextDouble();
      scores.put(
          new RunKey("P" + p, 2, "smooth", "", 0),
          IntStream.range(0, candidates)
              .mapToDouble(
                  c ->
                      random.nextDouble() < ease + (c == candidates - 1 ? edge : 0)
                          ? 1 - random.nextDouble() / 4
                          : 0)
              .toArray());
    }
    return scores;
  }

  private static CrossValidation validate(Map<RunKey, double[]> scores) {
    int count = scores.values().iterator().next().length;
    return new CrossValidation(
        new Candidates(IntStream.range(0, count).mapToObj(c -> "c" + c).toList(), true),
        new Folds(scores.keySet().stream().map(RunKey::problem).toList(), 5),
        scores);
  }

  @ParameterizedTest
  @CsvSource({"8, 4", "22, 10", "60, 30"})
  void amongEqualCandidatesOnlyTheFlatteringScoreGains(int problems, int candidates) {
    Random random = new Random(problems);
    int claims = 0;
    double heldOut = 0;
    double flattering = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      CrossValidation found = validate(simulate(problems, candidates, 0, random));
      Bootstrap.Interval gain = found.gain();
      claims += gain.low() > 0 ? 1 : 0;
      heldOut += gain.estimate() / TRIALS;
      flattering +=
          (found.scoreOf(found.choice()).estimate() - found.scoreOf("c0").estimate()) / TRIALS;
    }
    assertThat(claims).isLessThanOrEqualTo(TRIALS / 40);
    assertThat(heldOut).isCloseTo(0, Offset.offset(0.025));
    assertThat(flattering).isGreaterThan(0.08);
  }

  @Test
  void aRealGainIsFoundAndItsIntervalHoldsIt() {
    Random random = new Random(1);
    double truth = 0.4 * 0.875;
    List<Bootstrap.Interval> gains =
        Stream.generate(() -> validate(simulate(60, 5, 0.4, random)).gain()).limit(100).toList();
    assertThat(gains).filteredOn(gain -> gain.low() > 0).hasSizeGreaterThan(85);
    assertThat(gains)
        .filteredOn(gain -> gain.low() <= truth && truth <= gain.high())
        .hasSizeGreaterThanOrEqualTo(95);
  }

  @Test
  void aFoldsOwnScoresNeverChangeItsChoice() {
    Random random = new Random(2);
    for (int trial = 0; trial < 50; trial++) {
      Map<RunKey, double[]> scores = simulate(17, 6, 0, random);
      CrossValidation before = validate(scores);
      int fold = random.nextInt(5);
      scores.forEach(
          (instance, each) -> {
            if (before.folds().of(instance.problem()) == fold) {
              each[random.nextInt(each.length)] = 100;
            }
          });
      assertThat(validate(scores).choices().get(fold)).isEqualTo(before.choices().get(fold));
    }
  }

  @Test
  void theVariantsOfAProblemShareAFold() {
    List<String> watson = List.of("MW19", "MW20", "MW21", "MW22", "MW23", "MW24");
    List<String> springs = List.of("SPRINGS", "SPRINGS:K=2", "SPRINGS:K=3");
    Folds folds =
        new Folds(Stream.of(watson, springs, List.of("MW25")).flatMap(List::stream).toList(), 5);
    assertThat(folds.count()).isEqualTo(3);
    assertThat(watson.stream().map(folds::of).distinct()).hasSize(1);
    assertThat(springs.stream().map(folds::of).distinct()).hasSize(1);
  }
}
