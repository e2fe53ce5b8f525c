package io.lambo.runner.report.findings;

import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.ShownScores;
import io.lambo.runner.scoring.profiles.InstanceScores;
import io.lambo.runner.scoring.profiles.Scores;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How the solvers did on one problem at one size.
 *
 * @param instances the number of its instances that are ranked
 * @param costs for each solver's position, its costs on those at the tightest tolerance
 * @param heat its cells of the heat map, if it is shown there
 */
public record ProblemResults(
    RunCounts.Sized problem, int instances, List<Costs> costs, List<HeatCell> heat)
    implements Serializable {
  /**
   * The number of instances that a solver solved at a known cost, and the median of those costs.
   */
  public record Costs(int solved, double median) implements Serializable {}

  /** Returns the results on every problem of a report, sorted by problem and size. */
  public static List<ProblemResults> all(ShownScores scores, Scope scope) {
    Set<RunCounts.Sized> inHeatMap = Set.copyOf(scope.problems());
    Cost cost = scope.cost();
    boolean byForm = scope.byForm();
    return scores
        .collect("Summarising the problems", some -> of(some, cost, inHeatMap, byForm))
        .stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparing(ProblemResults::problem, RunCounts.Sized.ORDER))
        .toList();
  }

  private static List<ProblemResults> of(
      Scores scores, Cost cost, Set<RunCounts.Sized> inHeatMap, boolean byForm) {
    List<ProblemResults> results = new ArrayList<>();
    scores.all().stream()
        .filter(InstanceScores::isJudged)
        .collect(
            Collectors.groupingBy(
                each -> new RunCounts.Sized(each.key().problem(), each.key().n())))
        .forEach(
            (problem, judged) -> {
              List<InstanceScores> instances =
                  judged.stream().filter(InstanceScores::isRanked).toList();
              results.add(
                  new ProblemResults(
                      problem,
                      instances.size(),
                      IntStream.range(0, scores.solvers().size())
                          .mapToObj(solver -> costs(instances, solver, cost))
                          .toList(),
                      inHeatMap.contains(problem)
                          ? HeatCell.of(judged, scores, byForm)
                          : List.of()));
            });
    return results;
  }

  private static Costs costs(List<InstanceScores> instances, int solver, Cost cost) {
    double[] sorted =
        instances.stream()
            .mapToDouble(instance -> instance.finalCost(solver, cost))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    int solved = sorted.length;
    return new Costs(
        solved, solved == 0 ? Double.NaN : (sorted[solved / 2] + sorted[(solved - 1) / 2]) / 2);
  }
}
