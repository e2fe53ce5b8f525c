package io.lambo.runner.report.runtimes;

import io.lambo.runner.execution.parallel.Transfer;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.problems.forms.Form;
import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.report.drawing.Drawing;
import io.lambo.runner.report.figures.Figure;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.RunTimes;
import io.lambo.runner.scoring.Summaries;
import io.lambo.runner.text.NaturalOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A figure of run times, and what the page needs to offer it.
 *
 * @param kind what it shows, in words for a menu
 * @param subject the problems that it is about, in words for a menu
 * @param tolerance the index of its one target, or -1 if it is over all targets
 * @param functions its functions, if it leaves out others that some solver has run
 */
public record RunTimeFigure(
    Figure figure,
    String kind,
    String subject,
    String form,
    int tolerance,
    List<String> functions) {
  /** The folder of these figures. */
  public static final String FOLDER = "run-times";

  static final String OTHER_INSTANCES =
      "The solvers ran on different instances, and are compared by function and size, as in COCO.";

  /** Returns the figures of a report. It has none unless it is scored by targets. */
  public static List<RunTimeFigure> all(
      Summaries runs, Scope scope, Map<String, SolverStyle> styles) {
    if (!scope.scoring().byTargets()) {
      return List.of();
    }
    List<Double> targets = runs.scoring().tolerances();
    int count = targets.size();
    int[] ranked = runs.scoring().rankedIndices();
    Set<String> solvers = Set.copyOf(scope.solvers());
    Summaries.InstanceFilter shown = scope.counts().shown();
    List<FunctionCurves> curves =
        Transfer.collect(
                RunTimes.of(
                        runs,
                        key ->
                            shown.test(key)
                                && solvers.contains(key.solver())
                                && key.n() != RunKey.UNKNOWN_SIZE)
                    .map(times -> FunctionCurves.of(times, count, ranked)),
                runs.describe("Finding the run times"))
            .stream()
            .sorted(
                Comparator.comparing(
                        (FunctionCurves each) -> each.function().name(), NaturalOrder.OF_NAMES)
                    .thenComparingInt(each -> each.function().n())
                    .thenComparing(each -> each.function().form())
                    .thenComparing(FunctionCurves::solver, NaturalOrder.OF_NAMES))
            .toList();
    List<RunTimeFigure> figures = new ArrayList<>();
    curves.stream()
        .collect(
            Collectors.groupingBy(
                each -> each.function().form(), TreeMap::new, Collectors.toList()))
        .values()
        .forEach(
            ofForm -> {
              figures.addAll(new Distributions(targets, styles).of(ofForm));
              figures.addAll(new ErtFigures(scope.tolerances(), styles).of(ofForm));
            });
    return figures;
  }

  /** Whether two solvers have run some function on different instances. */
  static boolean differInInstances(List<FunctionCurves> curves) {
    return curves.stream()
            .map(each -> List.of(each.function(), each.instances()))
            .distinct()
            .count()
        > curves.stream().map(FunctionCurves::function).distinct().count();
  }

  /** Returns what a title says of a form, which is nothing for the usual one. */
  static String inTitle(String form) {
    return form.equals(Form.SMOOTH.label()) ? "" : ", " + form;
  }

  static String inFileName(String form) {
    return form.equals(Form.SMOOTH.label()) ? "" : "-" + Wording.fileName(form);
  }

  /** Returns a series for each line, with the solvers that share it. */
  static List<Chart.Series> series(
      Map<String, List<Drawing.Point>> lines, Map<String, SolverStyle> styles) {
    Map<List<Drawing.Point>, List<SolverStyle>> sharing = new LinkedHashMap<>();
    lines.forEach(
        (solver, line) ->
            sharing
                .computeIfAbsent(line, unused -> new ArrayList<>())
                .add(Objects.requireNonNull(styles.get(solver))));
    return sharing.entrySet().stream()
        .map(each -> new Chart.Series(each.getValue(), each.getKey(), List.of()))
        .toList();
  }
}
