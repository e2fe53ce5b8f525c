package io.lambo.runner.report.figures;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.report.drawing.Drawing.Point;
import io.lambo.runner.report.findings.Convergence;
import io.lambo.runner.report.findings.Notes;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.text.Csv;
import io.lambo.runner.text.NaturalOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The best value so far on one instance, against iterations or calls. Both axes are logarithmic.
 */
final class ConvergenceFigure {
  /** A log axis has no 0, so the start stands a little to the left of 1. */
  private static final double ORIGIN = -0.25;

  private ConvergenceFigure() {}

  /** Returns an instance's figures by iterations and by calls, omitting a cost that no run has. */
  static List<Figure> of(Convergence.Drawn instance, Map<String, SolverStyle> styles, Scope scope) {
    List<Figure> figures = new ArrayList<>();
    for (Cost cost : List.of(Cost.ITERATIONS, Cost.CALLS)) {
      List<Convergence.Run> runs =
          instance.runs().stream()
              .filter(run -> scope.counts().of(run.solver()).records(cost))
              .filter(run -> cost.equals(Cost.CALLS) || run.iterations().get(0) >= 0)
              .toList();
      String name =
          Wording.fileName(
                  new RunKey(
                      instance.problem(), instance.n(), instance.form(), "", instance.replicate()))
              + "-"
              + cost.label();
      if (!runs.isEmpty()) {
        figures.add(
            new Figure(
                name,
                chart(instance, runs, cost, styles, scope),
                csv -> writeCsv(instance, runs, csv)));
      }
    }
    return figures;
  }

  private static List<Point> points(Convergence.Run run, Cost cost) {
    List<? extends Number> counts = cost.equals(Cost.CALLS) ? run.calls() : run.iterations();
    return IntStream.range(0, run.gaps().size())
        .mapToObj(
            i ->
                new Point(
                    Math.max(ORIGIN, Math.log10(Math.max(0, counts.get(i).doubleValue()))),
                    Math.min(0, run.gaps().get(i) / 100.0)))
        .toList();
  }

  private static Chart chart(
      Convergence.Drawn instance,
      List<Convergence.Run> runs,
      Cost cost,
      Map<String, SolverStyle> styles,
      Scope scope) {
    Map<List<Point>, List<SolverStyle>> lines = new LinkedHashMap<>();
    for (Convergence.Run run :
        runs.stream()
            .sorted(Comparator.comparing(Convergence.Run::solver, NaturalOrder.OF_NAMES))
            .toList()) {

      lines
          .computeIfAbsent(Chart.stairs(points(run, cost)), unused -> new ArrayList<>())
          .add(styles.get(run.solver()));
    }
    int decades =
        (int)
            Math.max(
                1,
                Math.ceil(
                    lines.keySet().stream()
                        .flatMap(List::stream)
                        .mapToDouble(Point::x)
                        .max()
                        .orElse(1)));
    List<Chart.Tick> counts = new ArrayList<>(List.of(new Chart.Tick(ORIGIN, "0", null)));
    IntStream.rangeClosed(0, decades).forEach(k -> counts.add(new Chart.Tick(k, "10", k)));
    List<Chart.Tick> gaps =
        IntStream.rangeClosed(Convergence.FLOOR, 0)
            .filter(k -> k % 2 == 0)
            .mapToObj(k -> new Chart.Tick(k, "10", k))
            .toList();
    List<String> notes =
        new ArrayList<>(
            List.of(
                String.format(
                    Locale.ROOT,
                    "f_start = %.7g, f_best = %.7g. Smaller gaps are drawn at 1e%d. A run is"
                        + " thinned to about %d points.",
                    instance.start(),
                    instance.best(),
                    Convergence.FLOOR,
                    scope.points())));
    notes.addAll(
        scope
            .counts()
            .feasibility()
            .onCurve(
                new RunKey(
                        instance.problem(), instance.n(), instance.form(), "", instance.replicate())
                    .instance()));
    notes.addAll(Notes.onCost(scope, cost, runs.stream().map(Convergence.Run::solver).toList()));
    List<String> absent =
        instance.runs().stream()
            .filter(run -> !runs.contains(run))
            .map(run -> scope.label(run.solver()))
            .toList();
    if (!absent.isEmpty()) {
      notes.add(
          "Left out, with no record of " + cost.label() + ": " + String.join(", ", absent) + ".");
    }
    return new Chart(
        "Convergence on "
            + new RunKey(
                instance.problem(), instance.n(), instance.form(), "", instance.replicate()),
        new Chart.Axis(cost.equals(Cost.CALLS) ? "Calls" : "Iterations", ORIGIN, decades, counts),
        new Chart.Axis("(f − f_best) / (f_start − f_best)", Convergence.FLOOR, 0, gaps),
        lines.entrySet().stream()
            .map(each -> new Chart.Series(each.getValue(), each.getKey(), List.of()))
            .toList(),
        notes);
  }

  private static void writeCsv(Convergence.Drawn instance, List<Convergence.Run> runs, Csv csv) {
    csv.row(List.of("solver", "iteration", "calls", "best_value", "gap"));
    for (Convergence.Run run : runs) {
      for (int i = 0; i < run.values().size(); i++) {
        double value = run.values().get(i);
        csv.row(
            List.of(
                run.solver(),
                run.iterations().get(i) < 0 ? "" : run.iterations().get(i),
                run.calls().get(i) < 0 ? "" : run.calls().get(i),
                value,
                (value - instance.best()) / (instance.start() - instance.best())));
      }
    }
  }
}
