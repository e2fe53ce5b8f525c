package io.lambo.runner.report.drawing;

import io.lambo.runner.report.drawing.Drawing.Point;
import io.lambo.runner.report.scope.SolverStyle;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lays a chart out for SVG and PDF. It has no frame on top, which a curve at 1 could be taken for.
 */
public final class ChartLayout {
  static final double LINE = 1.15;

  private static final double LEFT = 36;
  private static final double RIGHT = 326;
  private static final double TOP = 20;
  private static final double BOTTOM = 240;
  private static final double LEGEND_ROW = 13.6;
  private static final int LEGEND_ROWS = 18;

  /** Room beside the axes, so that they hide no curve. */
  private static final double INSET = 4;

  private static final Pattern TOLERANCE = Pattern.compile("(.*?τ = )([\\d.]+)e(-?\\d+)(.*)");

  private final Chart chart;
  private final Drawing drawing;

  private ChartLayout(Chart chart, Drawing drawing) {
    this.chart = chart;
    this.drawing = drawing;
  }

  /** Draws it. */
  public static Drawing draw(Chart chart, Typeface typeface) {
    ChartLayout layout = new ChartLayout(chart, new Drawing(typeface, chart.title()));
    layout.title();
    layout.axes();
    layout.lines();
    double right = layout.legend();
    if (!chart.notes().isEmpty()) {
      layout.drawing.footnote(String.join(" ", chart.notes()), LEFT, right);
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
          drawing.power(base, Integer.parseInt(parts.group(3)), LEFT, TOP - 7, 9),
          TOP - 7,
          9);
    } else if (!chart.title().isEmpty()) {
      drawing.text(chart.title(), LEFT, TOP - 7, 9);
    }
  }

  private void axes() {
    for (Chart.Tick tick : chart.y().ticks()) {
      double y = place(new Point(0, tick.at())).y();
      drawing.rule(LEFT, y, RIGHT, y, Drawing.GRID, 0.4);
      drawing.rule(LEFT - 2.5, y, LEFT, y, Drawing.INK, 0.5);
      label(tick, LEFT - 4.5 - width(tick), y + 2.8);
    }
    for (Chart.Tick tick : chart.x().ticks()) {
      double x = place(new Point(tick.at(), 0)).x();
      drawing.rule(x, TOP, x, BOTTOM, Drawing.GRID, 0.4);
      drawing.rule(x, BOTTOM, x, BOTTOM + 2.5, Drawing.INK, 0.5);
      label(tick, x - width(tick) / 2, BOTTOM + 12);
    }
    drawing.stroke(
        List.of(new Point(LEFT, TOP), new Point(LEFT, BOTTOM), new Point(RIGHT, BOTTOM)),
        Drawing.INK,
        0.5,
        List.of());
    drawing.centred(chart.x().title(), (LEFT + RIGHT) / 2, BOTTOM + 25, 9);
    drawing.turned(chart.y().title(), 8.5, (TOP + BOTTOM) / 2, 9);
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

  /** Returns the x at which the legend ends. */
  private double legend() {
    int rows =
        Math.max(
            LEGEND_ROWS,
            (chart.series().stream().mapToInt(series -> series.solvers().size()).sum() + 3) / 4);
    double left = RIGHT + 9;
    double right = left;
    int row = 0;
    for (Chart.Series series : chart.series()) {
      if (row > 0 && row + series.solvers().size() > rows + 2) {
        left = right + 10;
        row = 0;
      }
      for (SolverStyle style : series.solvers()) {
        double y = TOP + 8 + LEGEND_ROW * row++;
        if (style.equals(series.style())) {
          stroke(List.of(new Point(left, y - 2.7), new Point(left + 25, y - 2.7)), style);
        } else {
          drawing.text("=", left + 20, y, 8);
        }
        right = Math.max(right, drawing.solver(style, left + 29, y, 8));
      }
    }
    return right;
  }

  private Point place(Point point) {
    Chart.Axis x = chart.x();
    Chart.Axis y = chart.y();
    return new Point(
        LEFT + INSET + (RIGHT - LEFT - INSET) * (point.x() - x.from()) / (x.to() - x.from()),
        BOTTOM - INSET - (BOTTOM - TOP - 2 * INSET) * (point.y() - y.from()) / (y.to() - y.from()));
  }
}
