package io.lambo.runner.report.drawing;

import io.lambo.runner.report.drawing.Drawing.Point;
import io.lambo.runner.report.scope.SolverStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lays a chart out for SVG and PDF. The plot has no top border, since a border could be mistaken
 * for a curve at 1.
 */
public final class ChartLayout {
  static final double LINE = 1.15;

  private static final double MARGIN = 36;
  private static final double WIDTH = 290;
  private static final double TOP = 20;
  private static final double HEIGHT = 220;
  private static final double LEGEND_ROW = 13.6;
  private static final int LEGEND_ROWS = 18;
  private static final double ENTRY_WIDTH = 120;

  /** The gap between the axes and the data, so that no axis hides a curve. */
  private static final double INSET = 4;

  private static final Pattern TOLERANCE = Pattern.compile("(.*?τ = )([\\d.]+)e(-?\\d+)(.*)");

  private final Chart chart;
  private final Drawing drawing;
  private final double left;
  private final double right;
  private final double bottom;

  private ChartLayout(Chart chart, Drawing drawing) {
    this.chart = chart;
    this.drawing = drawing;
    List<Chart.Tick> rows = chart.y().ticks();
    left =
        chart.hasRowsOfSolvers()
            ? MARGIN + rows.stream().mapToDouble(this::width).max().orElse(0)
            : MARGIN;
    right = left + WIDTH;
    bottom = TOP + (chart.hasRowsOfSolvers() ? 2 * INSET + LEGEND_ROW * rows.size() : HEIGHT);
  }

  /** Returns the drawing of a chart, with its title, axes, lines, legend and notes. */
  public static Drawing draw(Chart chart, Typeface typeface) {
    ChartLayout layout = new ChartLayout(chart, new Drawing(typeface, chart.title()));
    layout.title();
    layout.axes();
    layout.lines();
    double end = chart.hasRowsOfSolvers() ? layout.right : layout.legend();
    if (!chart.notes().isEmpty()) {
      layout.drawing.footnote(String.join(" ", chart.notes()), layout.left, end);
    }
    return layout.drawing;
  }

  private void title() {
    Matcher parts = TOLERANCE.matcher(chart.title());
    if (parts.matches()) {
      String base =
          parts.group(1) + (parts.group(2).equals("1") ? "" : parts.group(2) + " × ") + "10";
      drawing.text(
          parts.group(4),
          drawing.power(base, Integer.parseInt(parts.group(3)), left, TOP - 7, 9),
          TOP - 7,
          9);
    } else if (!chart.title().isEmpty()) {
      drawing.text(chart.title(), left, TOP - 7, 9);
    }
  }

  private void axes() {
    for (Chart.Tick tick : chart.y().ticks()) {
      double y = place(new Point(0, tick.at())).y();
      drawing.rule(left, y, right, y, Drawing.GRID, 0.4);
      drawing.rule(left - 2.5, y, left, y, Drawing.INK, 0.5);
      SolverStyle solver = tick.solver();
      if (solver == null) {
        label(tick, left - 4.5 - width(tick), y + 2.8);
      } else {
        drawing.solver(solver, 3, y + 2.8, 8);
      }
    }
    for (Chart.Tick tick : chart.x().ticks()) {
      double x = place(new Point(tick.at(), 0)).x();
      drawing.rule(x, TOP, x, bottom, Drawing.GRID, 0.4);
      drawing.rule(x, bottom, x, bottom + 2.5, Drawing.INK, 0.5);
      label(tick, x - width(tick) / 2, bottom + 12);
    }
    drawing.stroke(
        List.of(new Point(left, TOP), new Point(left, bottom), new Point(right, bottom)),
        Drawing.INK,
        0.5,
        List.of());
    drawing.centred(chart.x().title(), (left + right) / 2, bottom + 25, 9);
    drawing.turned(chart.y().title(), 8.5, (TOP + bottom) / 2, 9);
  }

  private double width(Chart.Tick tick) {
    return drawing.measure(tick.text(), 8)
        + (tick.exponent() == null
            ? 0
            : drawing.measure(tick.exponent().toString().replace('-', '−'), 5.8));
  }

  private void label(Chart.Tick tick, double x, double y) {
    Integer exponent = tick.exponent();
    if (exponent == null) {
      drawing.text(tick.text(), x, y, 8);
    } else {
      drawing.power(tick.text(), exponent, x, y, 8);
    }
  }

  private void lines() {
    for (Chart.Series series : chart.bottomUp()) {
      if (!series.band().isEmpty()) {
        drawing.fill(
            series.band().stream().map(this::place).toList(), series.style().colour(), 0.15);
      }
    }
    chart
        .bottomUp()
        .forEach(
            series -> stroke(series.line().stream().map(this::place).toList(), series.style()));
  }

  private void stroke(List<Point> points, SolverStyle style) {
    drawing.stroke(points, style.colour(), LINE * style.weight(), style.dashes());
  }

  /** Draws the legend, and returns the x at which it ends. */
  private double legend() {
    List<List<String>> entries =
        chart.series().stream().map(series -> lines(series.solvers())).toList();
    int rows = Math.max(LEGEND_ROWS, (entries.stream().mapToInt(List::size).sum() + 3) / 4);
    double column = right + 9;
    double end = column;
    int row = 0;
    for (int i = 0; i < entries.size(); i++) {
      if (row > 0 && row + entries.get(i).size() > rows + 2) {
        column = end + 10;
        row = 0;
      }
      Chart.Series series = chart.series().get(i);
      double y = TOP + 8 + LEGEND_ROW * row;
      stroke(List.of(new Point(column, y - 2.7), new Point(column + 25, y - 2.7)), series.style());
      for (String line : entries.get(i)) {
        y = TOP + 8 + LEGEND_ROW * row++;
        end =
            Math.max(
                end,
                series.solvers().size() == 1
                    ? drawing.solver(series.style(), column + 29, y, 8)
                    : drawing.text(line, column + 29, y, 8));
      }
    }
    return end;
  }

  /**
   * Returns the lines of the entry for solvers that share a curve. A line that goes on ends in =.
   */
  private List<String> lines(List<SolverStyle> solvers) {
    List<String> lines = new ArrayList<>(List.of(solvers.get(0).label()));
    for (SolverStyle next : solvers.subList(1, solvers.size())) {
      String line = lines.remove(lines.size() - 1);
      String longer = line + " = " + next.label();
      lines.addAll(
          drawing.measure(longer, 8) <= ENTRY_WIDTH
              ? List.of(longer)
              : List.of(line + " =", next.label()));
    }
    return lines;
  }

  private Point place(Point point) {
    Chart.Axis x = chart.x();
    Chart.Axis y = chart.y();
    return new Point(
        left + INSET + (right - left - INSET) * (point.x() - x.from()) / (x.to() - x.from()),
        bottom - INSET - (bottom - TOP - 2 * INSET) * (point.y() - y.from()) / (y.to() - y.from()));
  }
}
