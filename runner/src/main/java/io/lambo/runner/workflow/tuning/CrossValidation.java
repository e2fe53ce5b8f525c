package io.lambo.runner.workflow.tuning;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.ProblemSets;
import io.lambo.runner.report.ranking.Bootstrap;
import io.lambo.solver.arrays.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * Estimates how well tuning does on unseen problems. Each fold is scored with the candidate that
 * did best on the other folds, so no instance helps to choose the candidate that is scored on it.
 */
public final class CrossValidation {
  /** The columns of {@link #scoreRows}, as SQL declares them. */
  public static final String SCORE_COLUMNS = "name STRING, score DOUBLE, low DOUBLE, high DOUBLE";

  /** The columns of {@link #foldRows}. */
  public static final String FOLD_COLUMNS =
      "fold INT, problem STRING, choice STRING, score DOUBLE, default_score DOUBLE";

  /**
   * The factor by which the gain's interval is widened. Each problem helps to choose the candidate
   * for the other folds, so the folds' scores are not independent as resampling assumes. Among
   * equally good candidates the gain is nearly a sum over pairs of problems, which counts each pair
   * twice and so has twice the variance.
   */
  private static final double WIDENING = Math.sqrt(2);

  private static final int BASELINE = 0;

  private final Candidates candidates;
  private final Folds folds;
  private final Map<RunKey, double[]> scores;
  private final int[] choices;
  private final int best;

  /**
   * Chooses the best candidate without each fold, and the best on all problems.
   *
   * @param scores each instance's scores, in the order of the candidates
   */
  CrossValidation(Candidates candidates, Folds folds, Map<RunKey, double[]> scores) {
    this.candidates = candidates;
    this.folds = folds;
    this.scores = scores;
    double[][] totals = new double[folds.count()][candidates.names().size()];
    scores.forEach((instance, each) -> Vectors.add(1, each, totals[folds.of(instance.problem())]));
    choices = IntStream.range(0, folds.count()).map(fold -> bestWithout(fold, totals)).toArray();
    best = bestWithout(-1, totals);
  }

  /** Returns the candidate that does best on all the problems. */
  public String choice() {
    return candidates.names().get(best);
  }

  /** Returns the held-out, default and in-sample scores and the gain, with their intervals. */
  public List<List<Object>> scoreRows() {
    return List.of(
        row("held_out", heldOut()),
        row("default", scoreOf(BASELINE)),
        row("in_sample", scoreOf(best)),
        row("gain", gain()));
  }

  /** Returns a row for each problem, with the candidate that was chosen without its fold. */
  public List<List<Object>> foldRows() {
    Map<String, List<double[]>> byProblem = new TreeMap<>();
    scores.forEach(
        (instance, each) ->
            byProblem.computeIfAbsent(instance.problem(), unused -> new ArrayList<>()).add(each));
    return byProblem.entrySet().stream()
        .sorted(Comparator.comparing(each -> folds.of(each.getKey())))
        .map(
            each -> {
              int fold = folds.of(each.getKey());
              return List.<Object>of(
                  fold + 1,
                  each.getKey(),
                  candidates.names().get(choices[fold]),
                  mean(each.getValue(), choices[fold]),
                  mean(each.getValue(), BASELINE));
            })
        .toList();
  }

  Candidates candidates() {
    return candidates;
  }

  Folds folds() {
    return folds;
  }

  /** Returns the candidate that was chosen without each fold. */
  List<String> choices() {
    return Arrays.stream(choices).mapToObj(candidates.names()::get).toList();
  }

  Bootstrap.Interval heldOut() {
    return resampled((fold, each) -> each[choices[fold]]).between(0, 1);
  }

  Bootstrap.Interval scoreOf(String candidate) {
    return scoreOf(candidates.names().indexOf(candidate));
  }

  /**
   * Returns the held-out score minus the baseline's. With few problems the interval spans -1 to 1,
   * since any gain could be chance.
   */
  Bootstrap.Interval gain() {
    Bootstrap.Interval seen =
        resampled((fold, each) -> each[choices[fold]] - each[BASELINE]).unbounded().orElseThrow();
    return new Bootstrap.Interval(
        seen.estimate(),
        Math.max(-1, seen.estimate() - WIDENING * (seen.estimate() - seen.low())),
        Math.min(1, seen.estimate() + WIDENING * (seen.high() - seen.estimate())));
  }

  private Bootstrap.Interval scoreOf(int candidate) {
    return resampled((fold, each) -> each[candidate]).between(0, 1);
  }

  private Bootstrap resampled(ToDoubleBiFunction<Integer, double[]> value) {
    Bootstrap bootstrap = new Bootstrap();
    scores.forEach(
        (instance, each) ->
            bootstrap.add(
                ProblemSets.family(instance.problem()),
                value.applyAsDouble(folds.of(instance.problem()), each)));
    return bootstrap;
  }

  /**
   * Returns the candidate with the highest total over all folds but {@code fold}. A tie goes to the
   * earlier candidate, and so to the baseline.
   */
  private static int bestWithout(int fold, double[][] totals) {
    double[] sums = new double[totals[0].length];
    IntStream.range(0, totals.length)
        .filter(other -> other != fold)
        .forEach(other -> Vectors.add(1, totals[other], sums));
    return IntStream.range(0, sums.length).reduce(BASELINE, (a, b) -> sums[b] > sums[a] ? b : a);
  }

  private static double mean(List<double[]> scores, int candidate) {
    return scores.stream().mapToDouble(each -> each[candidate]).average().orElseThrow();
  }

  private static List<Object> row(String name, Bootstrap.Interval interval) {
    return List.of(name, interval.estimate(), interval.low(), interval.high());
  }
}
