package io.lambo.runner.cli.flags;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.text.Words;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The arguments of the commands that work on one problem, without Spark. */
public final class InstanceFlags {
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

  @Mixin JarsFlag jars;
  @Mixin ScriptsFlag scripts;
  @Mixin ProblemFileFlags sif;

  /**
   * Returns the catalog of problems and solvers, with the user's plug-ins and scripts.
   *
   * @param keyboard the input for a debugger in a script, or null for none
   */
  public Catalog catalog(Settings settings, @Nullable BufferedReader keyboard) {
    return jars.catalog(settings, scripts.read(settings, keyboard));
  }

  /** Returns the one run that the arguments name. */
  public RunKey key(
      Settings settings, Catalog catalog, String solver, int replicate, PrintWriter err) {
    Grid grid =
        named(settings)
            .set(Setting.SOLVERS, solver, "--solver")
            .grid(catalog, note -> err.println(Words.printable(note)));
    return only(grid.runs(), replicate);
  }

  /** Returns the one instance that the arguments name, whichever solvers could take it. */
  public RunKey instance(Settings settings, Catalog catalog, PrintWriter err) {
    return only(named(settings).instances(catalog, note -> err.println(Words.printable(note))), 0);
  }

  private Settings named(Settings settings) {
    return settings
        .set(Setting.PROBLEMS, problem, "PROBLEM")
        .set(Setting.FORMS, form, "--form")
        .set(Setting.SIZE, size, "--size");
  }

  private static RunKey only(List<RunKey> runs, int replicate) {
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
