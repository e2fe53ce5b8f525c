package io.lambo.runner.baselines;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Reference;
import io.lambo.runner.execution.Outcome;
import io.lambo.runner.execution.TraceRow;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Scores {@code adaptive} with SciPy's three solvers on the 380 problems, in plain Java. */
class AdaptiveAgainstScipyTest {

  /** One instance: the calls at which we, and the best of SciPy's, first reached each tolerance. */
  private record Contest(boolean smooth, Map<Double, Double> ours, Map<Double, Double> theirs) {}

  private static double calls(List<double[]> trace, double target) {
    return trace.stream()
        .filter(row -> row[0] <= target)
        .mapToDouble(row -> row[1])
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static Contest contest(List<String> key, List<double[]> theirs) {
    Outcome outcome =
        Reference.solve(key.get(0), Integer.parseInt(key.get(1)), key.get(2), "adaptive");
    if (key.get(2).matches("smooth|nondiff")) {
      assertThat(outcome.trace())
          .as(key.toString())
          .extracting(TraceRow::trueValue)
          .isSortedAccordingTo(Comparator.reverseOrder());
    }
    List<double[]> ours =
        outcome.trace().stream()
            .map(row -> new double[] {row.trueValue(), row.counts().calls()})
            .toList();
    double best =
        Stream.concat(ours.stream(), theirs.stream())
            .mapToDouble(row -> row[0])
            .min()
            .orElseThrow();
    Contest contest = new Contest(key.get(2).equals("smooth"), new HashMap<>(), new HashMap<>());
    for (double tau : List.of(1e-3, 1e-6)) {
      double target =
          best < ours.get(0)[0] ? best + tau * (ours.get(0)[0] - best) : Double.NEGATIVE_INFINITY;
      contest.ours.put(tau, calls(ours, target));
      contest.theirs.put(tau, calls(theirs, target));
    }
    return contest;
  }

  private static void assertShares(
      List<Contest> contests, double solved, double fewestLoose, double fewestTight) {
    double all = contests.size();
    assertThat(contests.stream().filter(each -> Double.isFinite(each.ours.get(1e-6))).count() / all)
        .isGreaterThanOrEqualTo(solved);
    Map.of(1e-3, fewestLoose, 1e-6, fewestTight)
        .forEach(
            (tau, least) ->
                assertThat(
                        contests.stream()
                                .filter(
                                    each ->
                                        Double.isFinite(each.ours.get(tau))
                                            && each.ours.get(tau) <= each.theirs.get(tau))
                                .count()
                            / all)
                    .isGreaterThanOrEqualTo(least));
  }

  @Test
  void itSolvesMoreInFewerCalls() {
    Map<List<String>, List<double[]>> scipy =
        Reference.rows("scipy-traces.csv.gz").stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.getFields().subList(0, 3),
                    Collectors.mapping(
                        row ->
                            new double[] {
                              Double.parseDouble(row.getField("f_true")),
                              Double.parseDouble(row.getField("calls"))
                            },
                        Collectors.toList())));
    List<Contest> contests =
        scipy.entrySet().stream().map(each -> contest(each.getKey(), each.getValue())).toList();
    assertThat(contests).hasSize(380);
    assertShares(contests, 0.93, 0.70, 0.70);
    assertShares(contests.stream().filter(Contest::smooth).toList(), 0.97, 0.60, 0.65);
  }
}
