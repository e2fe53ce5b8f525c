package io.lambo.runner.cli;

import io.lambo.runner.cli.console.SifListing;
import io.lambo.runner.cli.console.TextTable;
import io.lambo.runner.cli.flags.ConditionFlags;
import io.lambo.runner.cli.flags.JarsFlag;
import io.lambo.runner.cli.flags.ProblemFileFlags;
import io.lambo.runner.cli.flags.ScriptsFlag;
import io.lambo.runner.cli.flags.SizeRangeFlags;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.PaperSolver;
import io.lambo.runner.grid.catalog.ProblemSets;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.problems.ProblemSet;
import io.lambo.runner.problems.Traits;
import io.lambo.runner.problems.forms.Form;
import io.lambo.runner.problems.forms.FormChoice;
import io.lambo.runner.text.Words;
import io.lambo.solver.Named;
import io.lambo.solver.Parameters;
import io.lambo.solver.Problem;
import io.lambo.solver.Solver;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code list}: the problems, forms and solvers that a command can name. */
@Command(
    name = "list",
    description = "List the problems, forms and solvers, with their options and defaults.")
final class ListCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @CommandLine.Parameters(
      arity = "0..1",
      paramLabel = "problems|forms|solvers",
      description = "Default: all three.")
  private @Nullable String kind;

  @Mixin JarsFlag jars;
  @Mixin ScriptsFlag scripts;
  @Mixin ProblemFileFlags sif;
  @Mixin SizeRangeFlags range;

  @Override
  public Integer call() {
    Settings settings = ConditionFlags.settings(spec);
    Catalog catalog = jars.catalog(settings, scripts.read(settings, null));
    IntPredicate sizes = settings.sizeRange();
    PrintWriter out = spec.commandLine().getOut();
    Map<String, Runnable> lists = new LinkedHashMap<>();
    lists.put("problems", () -> problems(catalog, sizes, out));
    lists.put("forms", () -> forms(out));
    lists.put("solvers", () -> solvers(catalog, out));
    catalog.scripts().solvers().forEach(script -> BadInput.at("--scripts", script::description));
    if (kind == null) {
      lists
          .values()
          .forEach(
              list -> {
                list.run();
                out.println();
              });
      return 0;
    }
    Runnable chosen = lists.get(kind.toLowerCase(Locale.ROOT));
    if (chosen == null) {
      throw new BadInput(Words.unknown("list", kind, lists.keySet()));
    }
    chosen.run();
    return 0;
  }

  private void problems(Catalog catalog, IntPredicate sizes, PrintWriter out) {
    SifListing files = SifListing.of(catalog, sif.sif != null, spec.commandLine().getErr());
    TextTable table =
        new TextTable(
            List.of(
                "problem",
                "medium",
                "large",
                "type",
                "bounds",
                "constraints",
                "from",
                "description"),
            out);
    catalog
        .problems()
        .forEach(
            (name, entry) -> {
              Problem problem = entry.item();
              if (!sizes.test(problem.mediumSize())) {
                return;
              }
              String source =
                  ProblemSets.holding(problem).map(ProblemSet::name).orElse(entry.source());
              List<Object> traits = traits(problem);
              table.row(
                  List.of(
                      name,
                      problem.mediumSize(),
                      problem.largeSize(),
                      traits.get(0),
                      traits.get(1),
                      traits.get(2),
                      source,
                      problem.description()));
            });
    table.flush();
    options(catalog.problems(), Problem::configure, out);
    files.print(sizes, out);
  }

  /**
   * Returns a problem's type, bounds and constraints. A plug-in that cannot make its objective is
   * still listed; running it shows the error.
   */
  private static List<Object> traits(Problem problem) {
    try {
      Traits traits = Traits.of(problem, problem.mediumSize());
      return List.of(traits.type().label(), traits.bounds(), traits.constraints());
    } catch (RuntimeException | LinkageError e) {
      return List.of("(it fails)", "", "");
    }
  }

  private static void forms(PrintWriter out) {
    TextTable table =
        new TextTable(List.of("form", "needs", "options", "the value that a solver sees"), out);
    double level = new Settings().conditions().noiseLevel();
    for (Form form : Form.values()) {
      Parameters parameters = new Parameters(form.label());
      FormChoice.from(parameters, level);
      String options = declared(parameters).replaceFirst(" ?gradient-noise=0", "");
      table.row(
          List.of(
              form.label(), form.needsResiduals() ? "residuals" : "", options, form.description()));
    }
    table.flush();
    out.printf("%nall means the first ten. Every form also takes gradient-noise=0.%n");
  }

  private static String declared(Parameters parameters) {
    return parameters.declared().entrySet().stream()
        .map(Object::toString)
        .collect(Collectors.joining(" "));
  }

  private static void solvers(Catalog catalog, PrintWriter out) {
    Map<String, String> symbols = new HashMap<>();
    for (PaperSolver each : PaperSolver.ALL) {
      symbols.put(each.name(), "S_{" + each.subscript() + "}^" + each.superscript());
    }
    TextTable table = new TextTable(List.of("solver", "from", "description"), out);
    catalog
        .solvers()
        .forEach(
            (name, entry) ->
                table.row(
                    List.of(
                        name,
                        symbols.getOrDefault(name, entry.source()),
                        entry.item().description())));
    table.flush();
    options(catalog.solvers(), Solver::configure, out);
  }

  /** Prints each set of options once, with the names that take it. */
  private static <T extends Named> void options(
      Map<String, Catalog.Entry<T>> entries, BiConsumer<T, Parameters> configure, PrintWriter out) {
    Map<String, List<String>> takers = new LinkedHashMap<>();
    entries.forEach(
        (name, entry) -> {
          Parameters parameters = new Parameters(name);
          configure.accept(entry.item(), parameters);
          takers.computeIfAbsent(declared(parameters), unused -> new ArrayList<>()).add(name);
        });
    takers.remove("");
    if (!takers.isEmpty()) {
      out.printf("%nOptions and their defaults, given as name:key=value:key=value%n");
      takers.forEach(
          (options, names) -> out.printf("%s%n    %s%n", String.join(", ", names), options));
    }
  }
}
