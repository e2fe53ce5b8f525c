package io.lambo.runner.report.figures;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.report.drawing.Drawing.Point;
import io.lambo.runner.report.findings.MetricCurves;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.text.Rows;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * The figure of a metric that the solvers reported themselves, on one instance, against the
 * iterations.
 */
public final class MetricFigure {
  /** Positive values get a logarithmic axis if the largest is at least this times the smallest. */
  private static final double WIDE = 100;

  private MetricFigure() {}

  /** Returns the folder of a metric's figures. */
  public static String folder(MetricCurves metric) {
    return "metric-" + Wording.fileName(metric.name());
  }

  /** Returns the chart of one instance. */
  public static Chart chart(
      String name,
      RunKey instance,
      Map<String, MetricCurves.Series> runs,
      Map<String, SolverStyle> styles) {
    DoubleSummaryStatistics values = range(runs, MetricCurves.Sample::value);
    boolean log = values.getMin() > 0 && values.getMax() >= WIDE * values.getMin();
    NumberAxis x =
        NumberAxis.counting("Iterations", range(runs, MetricCurves.Sample::iteration).getMax());
    NumberAxis y =
        log
            ? NumberAxis.logarithmic(name, values.getMin(), values.getMax())
            : NumberAxis.linear(name, values.getMin(), values.getMax());
    Map<List<Point>, List<SolverStyle>> lines = new LinkedHashMap<>();
    runs.forEach(
        (solver, series) ->
            lines
                .computeIfAbsent(
                    line(series.samples(), x.place(), y.place()), unused -> new ArrayList<>())
                .add(styles.get(solver)));
    return new Chart(
        name + " on " + instance,
        x.axis(),
        y.axis(),
        lines.entrySet().stream()
            .map(each -> new Chart.Series(each.getValue(), each.getKey(), List.of()))
            .toList(),
        List.of(
            "As the solvers reported it, without values that are not finite."
                + (runs.values().stream().anyMatch(MetricCurves.Series::isThinned)
                    ? " Long runs are sampled evenly."
                    : "")));
  }

  static void writeCsv(Map<String, MetricCurves.Series> runs, Rows csv) {
    csv.row(List.of("solver", "iteration", "value"));
    runs.forEach(
        (solver, series) ->
            series
                .samples()
                .forEach(each -> csv.row(List.of(solver, each.iteration(), each.value()))));
  }

  /**
   * Returns the line through a run's samples. A single sample becomes a short horizontal stroke, so
   * that it is visible.
   */
  private static List<Point> line(
      List<MetricCurves.Sample> samples, DoubleUnaryOperator x, DoubleUnaryOperator y) {
    List<Point> points =
        samples.stream()
            .map(
                each -> new Point(x.applyAsDouble(each.iteration()), y.applyAsDouble(each.value())))
            .toList();
    Point first = points.get(0);
    return points.size() > 1
        ? points
        : List.of(first, new Point(first.x() + (first.x() > 0 ? -0.1 : 0.1), first.y()));
  }

  private static DoubleSummaryStatistics range(
      Map<String, MetricCurves.Series> runs, ToDoubleFunction<MetricCurves.Sample> part) {
    return runs.values().stream()
        .flatMap(series -> series.samples().stream())
        .mapToDouble(part)
        .summaryStatistics();
  }

  /** Returns a figure for each instance that has the metric. */
  static List<Figure> of(MetricCurves metric, Map<String, SolverStyle> styles) {
    List<Figure> figures = new ArrayList<>();
    metric
        .instances()
        .forEach(
            (instance, curves) ->
                figures.add(
                    new Figure(
                        Wording.fileName(instance),
                        chart(metric.name(), instance, curves, styles),
                        csv -> writeCsv(curves, csv))));
    return figures;
  }
}
