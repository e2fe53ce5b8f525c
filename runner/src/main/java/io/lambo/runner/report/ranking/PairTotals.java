package io.lambo.runner.report.ranking;

import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.ShownScores;
import io.lambo.runner.scoring.profiles.InstanceScores;
import io.lambo.runner.scoring.profiles.Scores;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Two solvers head to head by one cost, summed over some problems. */
final class PairTotals implements Serializable {
  private static final long serialVersionUID = 1;

  private final Contest contest;
  private final Bootstrap solved = new Bootstrap();
  private final Bootstrap ratios = new Bootstrap();
  private final ArrayList<double[]> logRatios = new ArrayList<>();
  private int wins;
  private int losses;
  private int ties;

  /** What to compare. Only a pair that is drawn keeps its ratio on each instance. */
  private record Contest(String first, String second, Cost cost, boolean drawn)
      implements Serializable {}

  private PairTotals(Contest contest, Scores scores) {
    this.contest = contest;
    int first = scores.solvers().indexOf(contest.first);
    int second = scores.solvers().indexOf(contest.second);
    DoubleStream.Builder logs = DoubleStream.builder();
    for (InstanceScores instance : scores.instances()) {
      double ours = countable(instance.finalCost(first, contest.cost));
      double theirs = countable(instance.finalCost(second, contest.cost));
      solved.add(
          instance.key(), (instance.isSolved(first) ? 1 : 0) - (instance.isSolved(second) ? 1 : 0));
      double log = ours == 0 && theirs == 0 ? 0 : Scores.log2(ours / theirs);
      if (Double.isFinite(log)) {
        ratios.add(instance.key(), log);
      }
      wins += log < 0 ? 1 : 0;
      losses += log > 0 ? 1 : 0;
      ties += log == 0 ? 1 : 0;
      if (contest.drawn && !Double.isNaN(log)) {
        logs.add(log);
      }
    }
    logRatios.add(logs.build().toArray());
  }

  /** Compares each pair of solvers by each cost that both record, in the order of the pairs. */
  static List<Comparison> compare(
      Collection<List<String>> pairs,
      List<String> drawn,
      List<Cost> costs,
      ShownScores scores,
      Scope scope) {
    List<Contest> contests = new ArrayList<>();
    for (List<String> pair : pairs) {
      for (Cost cost : costs) {
        if (scope.has(cost)
            && pair.stream()
                .allMatch(each -> scope.counts().of(each).hasCurve(scope.whole(), cost))) {
          contests.add(new Contest(pair.get(0), pair.get(1), cost, pair.equals(drawn)));
        }
      }
    }
    Map<Contest, PairTotals> totals = new LinkedHashMap<>();
    scores
        .collect(
            "Comparing pairs",
            some -> contests.stream().map(each -> new PairTotals(each, some)).toList())
        .forEach(part -> part.forEach(more -> totals.merge(more.contest, more, PairTotals::add)));
    return totals.values().stream().map(each -> each.over(scope.whole().instances())).toList();
  }

  /**
   * Returns the cost to compare: infinity for a failure (NaN), and at least {@link Cost#least} for
   * a success.
   */
  private double countable(double amount) {
    return Double.isNaN(amount) ? Double.POSITIVE_INFINITY : Math.max(amount, contest.cost.least());
  }

  private PairTotals add(PairTotals other) {
    solved.addAll(other.solved);
    ratios.addAll(other.ratios);
    logRatios.addAll(other.logRatios);
    wins += other.wins;
    losses += other.losses;
    ties += other.ties;
    return this;
  }

  private Comparison over(int instances) {
    return new Comparison(
        contest.first,
        contest.second,
        contest.cost,
        wins,
        losses,
        ties,
        instances - wins - losses - ties,
        solved.between(-1, 1),
        ratios.unbounded().map(each -> each.map(log -> Math.pow(2, log))),
        logRatios.stream().flatMapToDouble(Arrays::stream).sorted().boxed().toList());
  }
}
