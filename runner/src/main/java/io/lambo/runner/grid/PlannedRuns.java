package io.lambo.runner.grid;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The runs that a directory's grids ask for, counted without listing them. */
public final class PlannedRuns implements Serializable {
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
      return names(run) && !leavesOut(run) ? replicates : 0;
    }

    boolean names(RunKey run) {
      return solvers.contains(run.solver())
          && forms.contains(run.form())
          && sizes.getOrDefault(run.problem(), List.of()).contains(run.n());
    }

    boolean leavesOut(RunKey run) {
      for (Omission omission : omissions) {
        if (omission.covers(run.problem(), run.form(), run.solver())) {
          return true;
        }
      }
      return false;
    }
  }

  public PlannedRuns(List<Grid> grids) {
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

  /** Whether a grid has this combination, and cannot run it. */
  public boolean omits(RunKey run) {
    return plans.stream().anyMatch(plan -> plan.names(run) && plan.leavesOut(run));
  }

  public boolean contains(RunKey run) {
    return run.replicate() >= 0 && run.replicate() < replicatesIn(plans, run);
  }

  /** Counts the planned runs that pass a filter, which must not depend on the replicate. */
  public int count(Predicate<RunKey> shown) {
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
