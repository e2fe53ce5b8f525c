package io.lambo.runner.grid.settings;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.Omission;
import io.lambo.runner.grid.Omissions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Sweep;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.PaperSolver;
import io.lambo.runner.problems.Traits;
import io.lambo.runner.problems.forms.Form;
import io.lambo.runner.problems.forms.FormChoice;
import io.lambo.runner.text.Words;
import io.lambo.solver.Solver;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** Resolves the settings that name problems, forms and solvers into a grid. */
final class GridChoice {
  private GridChoice() {}

  static Grid resolve(Settings settings, Catalog catalog, Consumer<String> notes) {
    List<String> solvers = settings.get(Setting.SOLVERS).list(item -> solvers(item, catalog));
    Grid grid = grid(settings, solvers, catalog, notes);
    boolean newtonErrors = settings.conditions().newtonErrors();
    for (String solver : solvers) {
      checkSize(solver, catalog.solver(solver), grid.largest(solver), newtonErrors);
    }
    if (solvers.stream().allMatch(solver -> grid.largest(solver) == 0)) {
      boolean lacksGradient =
          grid.omissions().stream().anyMatch(each -> each.reason() == Omission.Reason.GRADIENT);
      throw new BadInput(
          "nothing is left to run. "
              + String.join(" ", grid.omissionSentences())
              + (lacksGradient
                  ? " Our solvers take derivatives=none, and yours may set needs_gradient, or"
                      + " needsGradient in Java, to false."
                  : ""));
    }
    grid.omissionSentences().forEach(notes);
    return grid;
  }

  static List<RunKey> instances(Settings settings, Catalog catalog, Consumer<String> notes) {
    Grid grid = grid(settings, List.of(), catalog, notes);
    List<RunKey> instances =
        new Grid(grid.sizes(), grid.forms(), List.of(""), 1, grid.omissions()).runs();
    if (instances.isEmpty()) {
      throw new BadInput("nothing is left. " + String.join(" ", grid.omissionSentences()));
    }
    return instances;
  }

  private static Grid grid(
      Settings settings, List<String> solvers, Catalog catalog, Consumer<String> notes) {
    List<String> forms =
        (settings.namesOnlyBbob() || settings.namesOnlyLogistic()
                ? settings.getOr(Setting.FORMS, Form.SMOOTH.label())
                : settings.get(Setting.FORMS))
            .list(GridChoice::forms);
    int replicates = (int) settings.get(Setting.REPLICATES).whole(1, Limits.RUNS);
    double runsEach = (double) forms.size() * Math.max(1, solvers.size()) * replicates;
    ProblemChoice problems = ProblemChoice.resolve(settings, catalog, runsEach, notes);
    Map<String, List<Integer>> sizes = withinRange(settings, problems.sizes(), notes);
    Map<String, List<Traits>> traits = new LinkedHashMap<>();
    sizes.forEach(
        (name, each) ->
            traits.put(name, each.stream().map(n -> problems.traits(name, n)).toList()));
    if (settings.isOn(Setting.RESTARTS)) {
      checkBoxes(traits, notes);
    }
    Grid grid =
        new Grid(sizes, forms, solvers, replicates, Omissions.of(traits, forms, solvers, catalog));
    Limits.checkRuns(runsEach * grid.problemCount());
    return grid;
  }

  private static void checkBoxes(Map<String, List<Traits>> traits, Consumer<String> notes) {
    List<String> lacking =
        traits.entrySet().stream()
            .filter(each -> !each.getValue().stream().allMatch(Traits::isBoxed))
            .map(Map.Entry::getKey)
            .toList();
    if (lacking.size() == traits.size()) {
      throw new BadInput(
          "restarts need two finite bounds on every variable, and no problem has them: "
              + Words.some(lacking));
    } else if (!lacking.isEmpty()) {
      notes.accept(
          "Runs are not restarted on the problems without a box: " + Words.some(lacking) + ".");
    }
  }

  private static Map<String, List<Integer>> withinRange(
      Settings settings, Map<String, List<Integer>> all, Consumer<String> notes) {
    IntPredicate range = settings.sizeRange();
    Map<String, List<Integer>> kept = new LinkedHashMap<>();
    all.forEach((name, sizes) -> kept.put(name, sizes.stream().filter(range::test).toList()));
    kept.values().removeIf(List::isEmpty);
    IntSummaryStatistics sizes =
        all.values().stream().flatMap(List::stream).mapToInt(n -> n).summaryStatistics();
    long dropped = sizes.getCount() - kept.values().stream().mapToInt(List::size).sum();
    if (kept.isEmpty()) {
      throw new BadInput(
          "min-n and max-n leave no problem; these have from "
              + sizes.getMin()
              + " to "
              + sizes.getMax()
              + " variables");
    } else if (dropped > 0) {
      notes.accept(
          "min-n and max-n leave out " + dropped + " of " + sizes.getCount() + " problems.");
    }
    return kept;
  }

  private static List<String> forms(String item) {
    String[] parts = item.split(":", 2);
    List<String> texts =
        parts[0].strip().equalsIgnoreCase("all")
            ? Form.ten().stream()
                .map(form -> form.label() + (parts.length > 1 ? ":" + parts[1] : ""))
                .toList()
            : List.of(item);
    return texts.stream()
        .flatMap(text -> Sweep.expand(text, each -> FormChoice.parse(each, 0)).stream())
        .toList();
  }

  private static List<String> solvers(String item, Catalog catalog) {
    String[] parts = item.split(":", 2);
    if (!parts[0].strip().equalsIgnoreCase("paper")) {
      return Sweep.expandNaming(item, catalog::solverName);
    }
    String options = parts.length > 1 ? ":" + parts[1] : "";
    return PaperSolver.ALL.stream()
        .flatMap(each -> Sweep.expandNaming(each.name() + options, catalog::solverName).stream())
        .toList();
  }

  private static void checkSize(String name, Solver solver, int n, boolean newtonErrors) {
    if (n > solver.maxSize()) {
      throw new BadInput(
          name
              + " takes at most "
              + solver.maxSize()
              + " variables, and the grid has n = "
              + n
              + "; --max-n leaves larger problems out");
    }
    if (newtonErrors && n > NewtonErrorLimit.maxSize(solver)) {
      throw new BadInput(
          "newton-errors interpolates in the whole space for "
              + name
              + ", which takes at most "
              + NewtonErrorLimit.maxSize(solver)
              + " variables, and the grid has n = "
              + n);
    }
  }
}
