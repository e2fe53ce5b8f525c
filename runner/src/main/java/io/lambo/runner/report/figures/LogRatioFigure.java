package io.lambo.runner.report.figures;

import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.report.drawing.Drawing.Point;
import io.lambo.runner.report.findings.Notes;
import io.lambo.runner.report.ranking.Comparison;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.text.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sorted log₂ ratios of two solvers' costs. Each solver's wins are an area in its colour. */
final class LogRatioFigure {
  private static final int MOST_STEPS = 1000;

  private LogRatioFigure() {}

  /** Returns the name of the figure's files, without an extension. */
  private static String name(Comparison pair) {
    return "log-ratio-" + Wording.fileName(pair.cost().label());
  }

  /** Returns the chart. An infinite ratio stands at the end of the axis. */
  private static Chart chart(Comparison pair, Map<String, SolverStyle> styles, Scope scope) {
    List<Double> logs = pair.logRatios();
    int stride =
        (int)
            Math.max(
                1,
                Math.ceil(
                    logs.stream().filter(Double::isFinite).mapToDouble(Math::abs).max().orElse(0)
                        / 5));
    int top =
        stride
            * (1
                + (int)
                    Math.ceil(
                        logs.stream()
                                .filter(Double::isFinite)
                                .mapToDouble(Math::abs)
                                .max()
                                .orElse(0)
                            / stride));
    List<Chart.Tick> levels =
        IntStream.rangeClosed(-top, top)
            .filter(k -> k % stride == 0)
            .mapToObj(
                k ->
                    new Chart.Tick(
                        k,
                        Math.abs(k) == top
                            ? (k < 0 ? "−∞" : "∞")
                            : String.valueOf(k).replace('-', '−'),
                        null))
            .toList();
    int size = Math.max(1, logs.size());
    int step = (int) Math.pow(10, Math.floor(Math.log10(Math.max(1, size / 1.5))));
    List<Chart.Tick> counts =
        IntStream.rangeClosed(0, size / step)
            .mapToObj(k -> new Chart.Tick(k * step, String.valueOf(k * step), null))
            .toList();
    List<String> notes =
        new ArrayList<>(
            List.of(
                "Below 0 the first costs less. At ±∞ only one of them solved the instance.",
                pair.sentence(scope)));
    notes.addAll(Notes.onCost(scope, pair.cost(), List.of(pair.first(), pair.second())));
    return new Chart(
        "Log-ratio profile, "
            + pair.cost().label()
            + ", τ = "
            + Wording.tolerance(scope.tightest()),
        new Chart.Axis("Instances that either solved, sorted", 0, size, counts),
        new Chart.Axis("log₂ of the ratio of " + pair.cost().label(), -top, top, levels),
        List.of(
            area(styles.get(pair.first()), logs, 0, pair.wins(), top),
            area(styles.get(pair.second()), logs, logs.size() - pair.losses(), logs.size(), top)),
        notes);
  }

  static void writeCsv(Comparison pair, Rows csv) {
    csv.row(List.of("solver", "against", "cost", "place", "log2_ratio"));
    for (int i = 0; i < pair.logRatios().size(); i++) {
      csv.row(
          List.of(
              pair.first(), pair.second(), pair.cost().label(), i + 1, pair.logRatios().get(i)));
    }
  }

  private static Chart.Series area(
      @Nullable SolverStyle style, List<Double> logs, int from, int to, int top) {
    List<Point> points = new ArrayList<>(List.of(new Point(from, 0)));
    for (int i = from; i < to; i += 1 + logs.size() / MOST_STEPS) {
      points.add(new Point(i, Math.max(-top, Math.min(top, logs.get(i)))));
    }
    points.add(new Point(to, 0));
    return new Chart.Series(
        List.of(Objects.requireNonNull(style)), Chart.stairs(points), Chart.stairs(points));
  }

  static Figure of(Comparison pair, Map<String, SolverStyle> styles, Scope scope) {
    return new Figure(name(pair), chart(pair, styles, scope), csv -> writeCsv(pair, csv));
  }
}
