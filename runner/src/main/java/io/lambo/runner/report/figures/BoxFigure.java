package io.lambo.runner.report.figures;

import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.report.drawing.Drawing;
import io.lambo.runner.report.drawing.Drawing.Point;
import io.lambo.runner.report.findings.Box;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;

/** The box plot of the Newton step errors, with a row for each solver so that any name fits. */
public final class BoxFigure {

  static final String CAPTION =
      "Whiskers end at the quartiles, the box spans 40% to 60%, and the bar is the median.";

  /** Half the height of a box, in rows. */
  private static final double HALF = 0.3;

  private BoxFigure() {}

  /** Returns the box plot, or an empty list if no errors were measured. */
  static List<Figure> of(List<Box> boxes, Map<String, SolverStyle> styles) {
    if (boxes.isEmpty()) {
      return List.of();
    }
    BoxAxis axis = BoxAxis.of(boxes);
    List<Chart.Tick> rows = new ArrayList<>();
    List<Chart.Series> series = new ArrayList<>();
    for (Box box : boxes) {
      SolverStyle style = Objects.requireNonNull(styles.get(box.solver()));
      double y = -rows.size();
      rows.add(Chart.Tick.of(y, style));
      series.add(box(box.quantiles().stream().mapToDouble(axis::place).toArray(), y, style));
    }
    LongSummaryStatistics samples = boxes.stream().mapToLong(Box::samples).summaryStatistics();
    List<String> notes = remarks(boxes);
    notes.add(
        "A box has "
            + Wording.whole(samples.getMin())
            + " to "
            + Wording.whole(samples.getMax())
            + " samples.");
    Chart chart =
        new Chart(
            "Truncated Newton step error",
            new Chart.Axis(axis.title(), axis.from(), axis.to(), axis.ticks()),
            new Chart.Axis("", 0.5 - rows.size(), 0.5, rows),
            series,
            notes);
    return List.of(new Figure("newton-errors", chart, csv -> Box.writeCsv(boxes, csv)));
  }

  public static List<String> remarks(List<Box> boxes) {
    List<String> remarks = new ArrayList<>(List.of(CAPTION));
    String form = boxes.get(0).form();
    remarks.add(
        form == null
            ? "The samples of all problems, forms and replicates are pooled."
            : "The samples of all problems and replicates in the form " + form + " are pooled.");
    if (BoxAxis.of(boxes).log()
        && boxes.stream().anyMatch(box -> Math.log10(box.quantiles().get(0)) < BoxAxis.LOWEST)) {
      remarks.add("Errors below 1e" + BoxAxis.LOWEST + ", 0 among them, are drawn there.");
    }
    long leftOut = boxes.stream().mapToLong(Box::leftOut).sum();
    if (leftOut > 0) {
      remarks.add("Left out as not finite: " + Words.count(leftOut, "sample") + ".");
    }
    return remarks;
  }

  /**
   * Draws a box as a single line: along the left whisker, round both halves of the box, and along
   * the right whisker.
   */
  private static Chart.Series box(double[] x, double y, SolverStyle style) {
    List<Point> line = new ArrayList<>(List.of(new Point(x[0], y)));
    for (int half = 1; half <= 2; half++) {
      line.addAll(
          List.of(
              new Point(x[half], y),
              new Point(x[half], y + HALF),
              new Point(x[half + 1], y + HALF),
              new Point(x[half + 1], y - HALF),
              new Point(x[half], y - HALF),
              new Point(x[half], y + HALF),
              new Point(x[half + 1], y + HALF)));
    }
    line.addAll(List.of(new Point(x[3], y), new Point(x[4], y)));
    return new Chart.Series(
        List.of(style.solid()), line, Drawing.rectangle(x[1], y + HALF, x[3], y - HALF));
  }
}
