package io.lambo.runner.report.page;

import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.ranking.Bootstrap;
import io.lambo.runner.report.ranking.Comparison;
import io.lambo.runner.report.ranking.Ranking;
import io.lambo.runner.report.ranking.ShiftedMeans;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.SolverStyle;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The page's data on the ranking: that of the whole report, and what it takes to make others. */
final class StandingsData {
  private static final int MOST_LOG_RATIOS = 1000;

  private StandingsData() {}

  /**
   * The ranking of the whole report, in the shape that standings.js gives to that of a selection.
   */
  record Standings(
      int instances,
      boolean spread,
      List<String> costs,
      List<Line> lines,
      List<Pair> pairs,
      List<String> notes) {}

  record Line(
      int solver,
      int rank,
      List<String> solved,
      String interval,
      String range,
      List<String> fastest,
      String score,
      String mean,
      String lead) {}

  /**
   * Two solvers head to head.
   *
   * @param logRatios pairs of a place and the log-ratio from that place on; empty unless it is
   *     drawn
   */
  record Pair(
      int first,
      int second,
      int wins,
      int losses,
      int ties,
      String solved,
      String ratio,
      String verdict,
      List<List<Number>> logRatios) {}

  static void addTo(
      Map<String, Object> data, Scope scope, Map<String, SolverStyle> styles, Ranking ranking) {
    data.put(
        "standings",
        new Standings(
            scope.whole().instances(),
            scope.whole().hasSpread(),
            ranking.costs().stream().map(Cost::label).toList(),
            ranking.lines(styles).stream().map(line -> line(line, scope)).toList(),
            ranking.comparisons().stream()
                .filter(each -> each.cost().equals(scope.cost()))
                .map(each -> pair(each, scope))
                .toList(),
            ranking.notes()));
    data.put("compare", scope.options().pair().stream().map(scope.solvers()::indexOf).toList());
    data.put("highlight", scope.solvers().indexOf(scope.options().highlight()));
    data.put("timeFloor", scope.scoring().ownTimeFloor());
    data.put("lowersFloor", scope.scoring().timeFloor() == null);
    int problems = scope.holdsAllScores() ? scope.counts().problems().size() : 0;
    data.put(
        "cuts",
        IntStream.rangeClosed(0, problems).map(n -> n < 2 ? 0 : Bootstrap.cut(n)).toArray());
    ShiftedMeans means = ranking.means();
    if (scope.showsMean()) {
      data.put(
          "mean",
          Map.of(
              "cost",
              means.cost().label(),
              "shift",
              means.shift(),
              "failure",
              means.failureCost()));
    }
  }

  private static Line line(Ranking.Line line, Scope scope) {
    return new Line(
        scope.solvers().indexOf(line.style().name()),
        line.rank(),
        line.solved(),
        line.interval(),
        line.range(),
        line.fastest(),
        line.score(),
        line.mean(),
        line.lead());
  }

  private static Pair pair(Comparison pair, Scope scope) {
    List<Double> logs = pair.logRatios();
    return new Pair(
        scope.solvers().indexOf(pair.first()),
        scope.solvers().indexOf(pair.second()),
        pair.wins(),
        pair.losses(),
        pair.ties(),
        pair.solvedText(),
        pair.ratioText(),
        pair.verdict(),
        IntStream.range(0, logs.size())
            .filter(
                i ->
                    i % (1 + logs.size() / MOST_LOG_RATIOS) == 0
                        || i == logs.size() - pair.losses())
            .mapToObj(i -> List.<Number>of(i, logs.get(i)))
            .toList());
  }
}
