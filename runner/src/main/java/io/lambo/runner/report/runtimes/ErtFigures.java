package io.lambo.runner.report.runtimes;

import io.lambo.runner.problems.bbob.Suite;
import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.report.drawing.Drawing;
import io.lambo.runner.report.figures.Figure;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.RunTimes;
import io.lambo.runner.text.NaturalOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The ERT against n, for each function with several sizes and each target that a solver reached.
 */
final class ErtFigures {
  /** The most functions that are drawn, which is both of BBOB's suites. */
  private static final int MOST_FUNCTIONS = 2 * Suite.FUNCTIONS;

  /** A size is marked by a level piece of the line, of twice this share of the axis. */
  private static final double MARK = 0.015;

  private final List<Double> targets;
  private final Map<String, SolverStyle> styles;

  ErtFigures(List<Double> targets, Map<String, SolverStyle> styles) {
    this.targets = targets;
    this.styles = styles;
  }

  /** Returns the figures of the curves in one form. */
  List<RunTimeFigure> of(List<FunctionCurves> curves) {
    return curves.stream()
        .collect(
            Collectors.groupingBy(
                each -> each.function().name(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(some -> sizes(some).length > 1)
        .limit(MOST_FUNCTIONS)
        .flatMap(
            some ->
                IntStream.range(0, targets.size())
                    .filter(k -> some.stream().anyMatch(each -> Double.isFinite(each.erts()[k])))
                    .mapToObj(k -> figure(some, k)))
        .toList();
  }

  private static int[] sizes(List<FunctionCurves> curves) {
    return curves.stream().mapToInt(each -> each.function().n()).distinct().toArray();
  }

  /** A start that meets a target costs nothing, and is drawn as one call. */
  private static double height(FunctionCurves curves, int target) {
    return Math.log10(Math.max(1, curves.erts()[target]) / curves.function().n());
  }

  private RunTimeFigure figure(List<FunctionCurves> curves, int target) {
    RunTimes.Function function = curves.get(0).function();
    int[] sizes = sizes(curves);
    double left = Math.log10(sizes[0]);
    double right = Math.log10(sizes[sizes.length - 1]);
    double mark = MARK * (right - left);
    DoubleSummaryStatistics range =
        curves.stream()
            .mapToDouble(each -> height(each, target))
            .filter(Double::isFinite)
            .summaryStatistics();
    int bottom = (int) Math.floor(range.getMin());
    int top = (int) Math.ceil(range.getMax()) + 1;
    Map<String, List<Drawing.Point>> lines = new TreeMap<>(NaturalOrder.OF_NAMES);
    for (FunctionCurves each : curves) {
      double x = Math.log10(each.function().n());
      double y = Math.min(top, height(each, target));
      lines
          .computeIfAbsent(each.solver(), unused -> new ArrayList<>())
          .addAll(List.of(new Drawing.Point(x - mark, y), new Drawing.Point(x + mark, y)));
    }
    List<Chart.Tick> heights = new ArrayList<>(Chart.Axis.ofPowers("", bottom, top - 1).ticks());
    heights.add(new Chart.Tick(top, "∞", null));
    String tau = Wording.tolerance(targets.get(target));
    String subject = function.name() + RunTimeFigure.inTitle(function.form());
    Chart chart =
        new Chart(
            "ERT on " + subject + ", τ = " + tau,
            new Chart.Axis(
                "n",
                left - 2 * mark,
                right + 2 * mark,
                Arrays.stream(sizes)
                    .mapToObj(n -> new Chart.Tick(Math.log10(n), String.valueOf(n), null))
                    .toList()),
            new Chart.Axis("ERT / n", bottom, top, heights),
            RunTimeFigure.series(lines, styles),
            Stream.concat(
                    Stream.of(
                        "The expected calls to come within τ of f_best, with restarts. At ∞ no run"
                            + " did so."),
                    Stream.of(RunTimeFigure.OTHER_INSTANCES)
                        .filter(unused -> RunTimeFigure.differInInstances(curves)))
                .toList());
    String name =
        function.bbob().isPresent()
            ? function.name().toLowerCase(Locale.ROOT).replace('/', '-')
            : Wording.fileName(function.name());
    return new RunTimeFigure(
        new Figure(
            "ert-" + name + RunTimeFigure.inFileName(function.form()) + "-" + tau,
            chart,
            csv -> {
              csv.row(List.of("solver", "n", "target", "ert"));
              curves.forEach(
                  each ->
                      csv.row(
                          List.of(
                              each.solver(),
                              each.function().n(),
                              targets.get(target),
                              each.erts()[target])));
            }),
        "ERT against n",
        subject,
        function.form(),
        target,
        List.of());
  }
}
