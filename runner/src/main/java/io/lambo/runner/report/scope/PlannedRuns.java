package io.lambo.runner.report.scope;

import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.Omission;
import io.lambo.runner.grid.RunKey;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The runs that a directory's grids ask for, counted without listing them. */
final class PlannedRuns implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<Plan> plans;

  /** A grid, with sets in place of its lists. */
  private record Plan(
      Map<String, List<Integer>> sizes,
      Set<String> forms,
      Set<String> solvers,
      int replicates,
      List<Omission> omissions)
      implements Serializable {
    /** Returns how many replicates of a run it asks for. */
    int replicatesOf(RunKey run) {
      boolean asked =
          solvers.contains(run.solver())
              && forms.contains(run.form())
              && sizes.getOrDefault(run.problem(), List.of()).contains(run.n());
      for (Omission omission : omissions) {
        asked = asked && !omission.covers(run.problem(), run.form(), run.solver());
      }
      return asked ? replicates : 0;
    }
  }

  PlannedRuns(List<Grid> grids) {
    plans =
        grids.stream()
            .map(
                grid ->
                    new Plan(
                        Map.copyOf(grid.sizes()),
                        Set.copyOf(grid.forms()),
                        Set.copyOf(grid.solvers()),
                        grid.replicates(),
                        List.copyOf(grid.omissions())))
            .toList();
  }

  boolean contains(RunKey run) {
    return run.replicate() >= 0 && run.replicate() < replicatesIn(plans, run);
  }

  /** Counts those on some instances. The filter must not depend on the replicate. */
  int count(Predicate<RunKey> shown) {
    int count = 0;
    for (int i = 0; i < plans.size(); i++) {
      Plan plan = plans.get(i);
      for (Map.Entry<String, List<Integer>> problem : plan.sizes.entrySet()) {
        for (int n : Set.copyOf(problem.getValue())) {
          for (String form : plan.forms) {
            for (String solver : plan.solvers) {
              RunKey run = new RunKey(problem.getKey(), n, form, solver, 0);
              int added = plan.replicatesOf(run) - replicatesIn(plans.subList(0, i), run);
              count += added > 0 && shown.test(run) ? added : 0;
            }
          }
        }
      }
    }
    return count;
  }

  private static int replicatesIn(List<Plan> plans, RunKey run) {
    int most = 0;
    for (Plan plan : plans) {
      most = Math.max(most, plan.replicatesOf(run));
    }
    return most;
  }
}
