package io.lambo.runner.cli;

import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.Grid;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.experiment.Setting;
import io.lambo.runner.experiment.Settings;
import io.lambo.runner.workflow.Engine;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The arguments of the commands that work on one problem, without Spark. */
final class OneInstance {
  @CommandLine.Parameters(paramLabel = "PROBLEM", description = "A problem from: list problems")
  private String problem;

  @Option(
      names = "--form",
      paramLabel = "FORM",
      description = "A form from: list forms. Default: smooth.")
  private String form = "smooth";

  @Option(
      names = "--size",
      paramLabel = "SIZE",
      description = "medium, large, or N for the smallest valid n of at least N. Default: medium.")
  private String size = "medium";

  @Mixin Jars jars;
  @Mixin ScriptsFlag scripts;
  @Mixin SifFlag sif;

  /** Returns all that can be named. */
  Catalog catalog(Settings settings) {
    return jars.catalog(SifFlag.folder(settings, new Engine(null)), scripts.read());
  }

  /** Returns the one run that the arguments name. */
  RunKey key(Settings settings, Catalog catalog, String solver, int replicate, PrintWriter err) {
    Grid grid =
        settings
            .set(Setting.PROBLEMS, problem, "PROBLEM")
            .set(Setting.FORMS, form, "--form")
            .set(Setting.SIZE, size, "--size")
            .set(Setting.SOLVERS, solver, "--solver")
            .grid(catalog, note -> err.println(Text.printable(note)));
    List<RunKey> runs = grid.runs();
    if (runs.size() != 1) {
      throw new BadInput(
          "this names "
              + runs.size()
              + " runs; give one problem, size, form and solver, or use the command run");
    }
    RunKey only = runs.get(0);
    return new RunKey(only.problem(), only.n(), only.form(), only.solver(), replicate);
  }
}
