package io.lambo.runner.cli;

import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.Instance;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.experiment.Settings;
import io.lambo.runner.problems.DerivativeCheck;
import io.lambo.solver.internal.BuiltInSolvers;
import java.io.PrintWriter;
import java.util.Locale;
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
        "Compare a problem's gradient and Hessian with finite differences near its start, and name"
            + " the worst entry of each.")
final class CheckCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin OneInstance instance;

  @Override
  public Integer call() {
    Settings settings = new Settings();
    Catalog catalog = instance.jars.catalog();
    RunKey key = instance.key(settings, catalog, BuiltInSolvers.DEFAULT, 0).instance();
    Instance problem = new Instance(key, settings.conditions(), catalog);
    DerivativeCheck check = new DerivativeCheck(problem.objective("check"), problem.start());
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        key
            + ": "
            + check.columns()
            + " of "
            + key.n()
            + " variables moved in turn; entries count from 0.");
    out.println(describe("gradient[" + check.gradient().column() + "]", check.gradient()));
    out.println(
        describe(
            "hessian[" + check.hessian().row() + ", " + check.hessian().column() + "]",
            check.hessian()));
    boolean agree = check.gradient().agrees() && check.hessian().agrees();
    out.println(agree ? "The derivatives agree." : "The derivatives do NOT agree.");
    return agree ? 0 : 1;
  }

  private static String describe(String entry, DerivativeCheck.Entry worst) {
    return String.format(
        Locale.ROOT,
        "worst %s: derived %.9e, by differences %.9e, relative error %.1e",
        entry,
        worst.derived(),
        worst.differenced(),
        worst.error());
  }
}
