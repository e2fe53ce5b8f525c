package io.lambo.runner.report.figures;

import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.report.drawing.Drawing.Point;
import io.lambo.runner.report.findings.Convergence;
import io.lambo.runner.report.findings.Notes;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.steps.Target;
import io.lambo.runner.text.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The values or the violations of the runs on one instance against a cost, on logarithmic axes. */
public final class ConvergenceFigure {
  /** A log axis has no 0, so the start stands this far to the left of its first power of ten. */
  private static final double ORIGIN = 0.25;

  private final Convergence.Drawn instance;
  private final List<Cost> costs;
  private final Cost cost;
  private final Scope scope;
  private final Map<String, SolverStyle> styles;
  private final List<Convergence.Run> runs;

  /** Prepares the figures of an instance against one of the costs of its curves. */
  public ConvergenceFigure(
      Convergence.Drawn instance,
      List<Cost> costs,
      Cost cost,
      Map<String, SolverStyle> styles,
      Scope scope) {
    this.instance = instance;
    this.costs = costs;
    this.cost = cost;
    this.scope = scope;
    this.styles = styles;
    runs = instance.runs().stream().filter(run -> spent(run, cost).length > 0).toList();
  }

  /**
   * Returns the figure of the values, and that of the violations, as far as there are such curves.
   */
  List<Figure> all() {
    return Stream.concat(values().stream(), violations().stream()).toList();
  }

  /** Returns the figure of the values, unless no run has a curve. */
  public Optional<Figure> values() {
    if (runs.isEmpty() || !instance.target().hasScale()) {
      return Optional.empty();
    }
    Target target = instance.target();
    String levels =
        String.format(Locale.ROOT, "f_start = %.7g, f_best = %.7g.", target.start(), target.best());
    return Optional.of(
        figure(
            "",
            "Convergence on ",
            instance.gapTitle(scope.scoring()),
            (run, i) -> Convergence.logGap(run.values()[i], target),
            levels));
  }

  /** Returns the figure of the violations, unless every run stayed feasible. */
  public Optional<Figure> violations() {
    return runs.isEmpty() || !instance.hasViolations()
        ? Optional.empty()
        : Optional.of(
            figure(
                "-violation",
                "Violation on ",
                "Largest violation",
                (run, i) -> Convergence.height(violation(run, i)),
                ""));
  }

  /** Says what the curves of an instance follow. */
  public static String remark(boolean hasViolations, Scope scope) {
    return (hasViolations
            ? "A run that leaves the feasible set is drawn point by point, and any other by its"
                + " best value so far. f_start is the level that the targets are measured from."
            : "Each curve is the best value so far.")
        + " Smaller numbers are drawn at 1e"
        + Convergence.FLOOR
        + ". A run is thinned to about "
        + scope.points()
        + " points.";
  }

  private Figure figure(
      String ending,
      String title,
      String axis,
      ToDoubleBiFunction<Convergence.Run, Integer> height,
      String levels) {
    DoubleSummaryStatistics range =
        runs.stream()
            .flatMapToDouble(run -> Arrays.stream(spent(run, cost)))
            .filter(amount -> amount > 0)
            .map(Math::log10)
            .summaryStatistics();
    int from = (int) Math.floor(Math.min(0, range.getMin()));
    int to = (int) Math.ceil(Math.max(from + 1, range.getMax()));
    Map<List<Point>, List<SolverStyle>> lines = new LinkedHashMap<>();
    for (Convergence.Run run : runs) {
      double[] spent = spent(run, cost);
      List<Point> points =
          IntStream.range(0, spent.length)
              .mapToObj(
                  i ->
                      new Point(
                          spent[i] > 0 ? Math.log10(spent[i]) : from - ORIGIN,
                          height.applyAsDouble(run, i)))
              .toList();
      lines
          .computeIfAbsent(Chart.stairs(points), unused -> new ArrayList<>())
          .add(styles.get(run.solver()));
    }
    int top =
        (int)
            Math.ceil(
                lines.keySet().stream()
                    .flatMap(List::stream)
                    .mapToDouble(Point::y)
                    .reduce(0, Math::max));
    List<Chart.Tick> amounts = new ArrayList<>(List.of(new Chart.Tick(from - ORIGIN, "0", null)));
    amounts.addAll(Chart.Axis.ofPowers("", from, to).ticks());
    return new Figure(
        Wording.fileName(instance.key()) + "-" + Wording.fileName(cost.label()) + ending,
        new Chart(
            title + instance.key(),
            new Chart.Axis(StringUtils.capitalize(cost.label()), from - ORIGIN, to, amounts),
            Chart.Axis.ofPowers(axis, Convergence.FLOOR, top),
            lines.entrySet().stream()
                .map(each -> new Chart.Series(each.getValue(), each.getKey(), List.of()))
                .toList(),
            notes(levels)),
        this::writeCsv);
  }

  private List<String> notes(String levels) {
    List<String> notes =
        new ArrayList<>(List.of((levels + " " + remark(instance.hasViolations(), scope)).strip()));
    notes.addAll(Notes.onCost(scope, cost, runs.stream().map(Convergence.Run::solver).toList()));
    List<String> absent =
        instance.runs().stream()
            .filter(run -> !runs.contains(run))
            .map(Convergence.Run::solver)
            .toList();
    if (!absent.isEmpty()) {
      notes.add(
          "Left out, with no trace by " + cost.label() + ": " + Notes.list(scope, absent) + ".");
    }
    return notes;
  }

  private void writeCsv(Rows csv) {
    boolean strays = instance.hasViolations();
    boolean isOther = !cost.equals(Cost.ITERATIONS) && !cost.equals(Cost.CALLS);
    List<String> header =
        new ArrayList<>(
            List.of("solver", "iteration", "calls", strays ? "value" : "best_value", "gap"));
    header.addAll(strays ? List.of("violation") : List.of());
    header.addAll(isOther ? List.of(cost.label()) : List.of());
    csv.row(header);
    for (Convergence.Run run : runs) {
      for (int i = 0; i < run.values().length; i++) {
        double gap = Convergence.gap(run.values()[i], instance.target());
        List<@Nullable Object> row = new ArrayList<>(List.of(run.solver()));
        for (Cost count : List.of(Cost.ITERATIONS, Cost.CALLS)) {
          row.add(spent(run, count).length == 0 ? null : (long) spent(run, count)[i]);
        }
        row.add(run.values()[i]);
        row.add(Double.isNaN(gap) ? null : gap);
        row.addAll(strays ? List.of(violation(run, i)) : List.of());
        row.addAll(isOther ? List.of(spent(run, cost)[i]) : List.of());
        csv.row(row);
      }
    }
  }

  private double[] spent(Convergence.Run run, Cost wanted) {
    return run.spent()[costs.indexOf(wanted)];
  }

  private static double violation(Convergence.Run run, int point) {
    return run.violations().length == 0 ? 0 : run.violations()[point];
  }
}
