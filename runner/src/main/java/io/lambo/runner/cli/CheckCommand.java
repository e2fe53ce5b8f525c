package io.lambo.runner.cli;

import io.lambo.runner.cli.flags.ConditionFlags;
import io.lambo.runner.cli.flags.InstanceFlags;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Instance;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.problems.forms.NoisyObjective;
import io.lambo.runner.problems.forms.ProblemCheck;
import io.lambo.solver.Objective;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code check}: a problem's derivatives against finite differences. */
@Command(
    name = "check",
    sortOptions = false,
    description =
        "Compare a problem's gradient, Hessian and Jacobians with finite differences near its"
            + " start, and name the worst entry of each.")
final class CheckCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin InstanceFlags instance;

  @Override
  public Integer call() {
    Settings settings = ConditionFlags.settings(spec);
    Catalog catalog = instance.catalog(settings, null);
    RunKey key = instance.instance(settings, catalog, spec.commandLine().getErr());
    NoisyObjective objective = new Instance(key, settings.conditions(), catalog).objective("check");
    if (!(objective.truth() instanceof Objective.WithGradient)) {
      throw new BadInput(key.problem() + " gives only values, so it has no derivatives to check");
    }
    ProblemCheck check = BadInput.at(key.problem(), () -> new ProblemCheck(objective));
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        key
            + ": "
            + check.columns()
            + " of "
            + key.n()
            + " variables moved in turn; entries count from 0.");
    check.lines().forEach(out::println);
    return check.agrees() ? 0 : 1;
  }
}
