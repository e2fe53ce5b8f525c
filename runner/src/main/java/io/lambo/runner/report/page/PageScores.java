package io.lambo.runner.report.page;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.findings.DrawnInstances;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.ShownScores;
import io.lambo.runner.scoring.profiles.InstanceScores;
import io.lambo.runner.scoring.profiles.Scores;
import io.lambo.runner.scoring.steps.Cause;
import io.lambo.runner.scoring.steps.Shortfall;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The rows of the table scores that the page holds. With all of them, it can rank any selection. In
 * a larger report it has only those of the instances that it draws.
 */
public record PageScores(boolean isComplete, List<OfInstance> instances) {
  /** Stands for the same verdict and costs as at the tolerance before. */
  private static final Integer AS_BEFORE = -1;

  private static final List<Cause> CAUSES = List.of(Cause.values());

  /**
   * The scores on one judged instance.
   *
   * @param runs for each solver, a verdict at each tolerance, or nothing if its run is missing. A
   *     verdict is the index of a cause, a list of the costs of a success, or {@link #AS_BEFORE}.
   */
  record OfInstance(RunKey key, List<List<Object>> runs) implements Serializable {}

  /** Has the executors pick the scores out. */
  public static PageScores of(ShownScores scores, Scope scope) {
    boolean isComplete = scope.holdsAllScores();
    DrawnInstances drawn = DrawnInstances.of(scope);
    List<Cost> costs = List.copyOf(scope.counts().costs());
    return new PageScores(
        isComplete,
        scores
            .collect(
                "Reading the scores for the page",
                some ->
                    some.all().stream()
                        .filter(
                            each -> each.isJudged() && (isComplete || drawn.contains(each.key())))
                        .map(each -> ofInstance(each, some, costs))
                        .toList())
            .stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparing(OfInstance::key, RunKey.ORDER))
            .toList());
  }

  private static OfInstance ofInstance(InstanceScores instance, Scores scores, List<Cost> costs) {
    List<List<Object>> runs = new ArrayList<>();
    for (int solver = 0; solver < scores.solvers().size(); solver++) {
      List<Object> verdicts = new ArrayList<>();
      Object before = AS_BEFORE;
      int tolerances = instance.isMissing(solver) ? 0 : scores.scoring().tolerances().size();
      for (int k = 0; k < tolerances; k++) {
        Object verdict = verdict(instance, solver, k, costs);
        verdicts.add(verdict.equals(before) ? AS_BEFORE : verdict);
        before = verdict;
      }
      runs.add(verdicts);
    }
    return new OfInstance(instance.key(), runs);
  }

  private static Object verdict(
      InstanceScores instance, int solver, int tolerance, List<Cost> costs) {
    Shortfall shortfall = instance.shortfall(solver, tolerance);
    return shortfall != null
        ? CAUSES.indexOf(shortfall.causeAt(tolerance))
        : costs.stream()
            .map(cost -> PageData.number(instance.recorded(solver, tolerance, cost)))
            .toList();
  }
}
