package io.lambo.runner.report.findings;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.scoring.profiles.InstanceScores;
import io.lambo.runner.scoring.profiles.Scores;
import io.lambo.runner.scoring.steps.Cause;
import io.lambo.runner.scoring.steps.Shortfall;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One cell of the heat map: one solver on one problem.
 *
 * @param form the form, or null for all forms together
 * @param solved how many of the runs solved the problem, at each tolerance
 * @param infeasible how many failed because they ended at an infeasible point, likewise
 */
public record HeatCell(
    @Nullable String form,
    String problem,
    int n,
    String solver,
    long runs,
    List<Long> solved,
    List<Long> infeasible)
    implements Serializable {

  /**
   * Returns the cells of one problem at one size: first for all forms together, and then for each
   * form if {@code byForm} is set.
   */
  static List<HeatCell> of(List<InstanceScores> instances, Scores scores, boolean byForm) {
    List<HeatCell> cells = new ArrayList<>();
    add(null, instances, scores, cells);
    if (byForm) {
      instances.stream()
          .collect(
              Collectors.groupingBy(each -> each.key().form(), TreeMap::new, Collectors.toList()))
          .forEach((form, some) -> add(form, some, scores, cells));
    }
    return cells;
  }

  private static void add(
      @Nullable String form, List<InstanceScores> instances, Scores scores, List<HeatCell> cells) {
    RunKey key = instances.get(0).key();
    for (int solver = 0; solver < scores.solvers().size(); solver++) {
      long runs = 0;
      long[] solved = new long[scores.scoring().tolerances().size()];
      long[] infeasible = new long[solved.length];
      for (InstanceScores instance : instances) {
        runs += instance.hasRun(solver) ? 1 : 0;
        for (int tolerance = 0; tolerance < solved.length; tolerance++) {
          solved[tolerance] += instance.isSolved(solver, tolerance) ? 1 : 0;
          Shortfall shortfall = instance.shortfall(solver, tolerance);
          infeasible[tolerance] +=
              shortfall != null && shortfall.causeAt(tolerance) == Cause.INFEASIBLE ? 1 : 0;
        }
      }
      if (runs > 0) {
        String name = scores.solvers().get(solver);
        cells.add(
            new HeatCell(
                form,
                key.problem(),
                key.n(),
                name,
                runs,
                Arrays.stream(solved).boxed().toList(),
                Arrays.stream(infeasible).boxed().toList()));
      }
    }
  }
}
