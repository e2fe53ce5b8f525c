package io.lambo.runner.cli;

import io.lambo.runner.experiment.Grid;
import io.lambo.runner.store.Plan;
import io.lambo.runner.workflow.Listener;
import java.io.PrintWriter;
import java.util.Locale;

/** Tells the user on standard error how the work goes. */
record Console(PrintWriter err) implements Listener {
  @Override
  public void note(String line) {
    err.println(Text.printable(line));
  }

  @Override
  public void planned(Grid grid, Plan plan) {
    plan.notes().forEach(this::note);
    note(describe(grid, plan));
  }

  @Override
  public Counter solving(int total, int done) {
    return new Progress(total, done, err);
  }

  static String describe(Grid grid, Plan plan) {
    long omitted =
        (long) grid.problemCount() * grid.forms().size() * grid.solvers().size() * grid.replicates()
            - plan.total();
    return String.format(
        Locale.ROOT,
        "%s x %s x %s x %s%s = %s: %,d done, %,d left.",
        Text.count(grid.problemCount(), "problem"),
        Text.count(grid.forms().size(), "form"),
        Text.count(grid.solvers().size(), "solver"),
        Text.count(grid.replicates(), "replicate"),
        omitted == 0 ? "" : String.format(Locale.ROOT, ", less %,d left out", omitted),
        Text.count(plan.total(), "run"),
        plan.total() - plan.left().size(),
        plan.left().size());
  }
}
