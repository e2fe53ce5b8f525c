package io.lambo.runner.report.figures;

import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.report.drawing.Drawing;
import io.lambo.runner.report.drawing.Latex;
import io.lambo.runner.report.drawing.Pgfplots;
import io.lambo.runner.report.drawing.Typeface;
import io.lambo.runner.report.findings.Box;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Lays out the box plot of the Newton step errors, a row for each solver so that any name fits. */
public final class BoxFigure {
  static final String CAPTION =
      "Whiskers end at the quartiles, the box spans 40% to 60%, and the bar is the median.";

  private static final double TOP = 20;
  private static final double ROW = 14.5;
  private static final double WIDTH = 300;

  private final Drawing drawing;
  private final BoxAxis axis;
  private final double left;

  private BoxFigure(Drawing drawing, BoxAxis axis, double left) {
    this.drawing = drawing;
    this.axis = axis;
    this.left = left;
  }

  static Figure of(
      List<Box> boxes, Map<String, SolverStyle> styles, boolean bare, Typeface typeface) {
    String title = "Truncated Newton step error";
    List<String> notes = bare ? List.of() : remarks(boxes);
    return new Figure(
        "newton-errors",
        draw(boxes, styles, new Drawing(typeface, bare ? "" : title), notes),
        pgfplots(boxes, styles, bare ? "" : title, notes),
        rows -> Box.writeCsv(boxes, rows),
        title + ". " + String.join(" ", remarks(boxes)));
  }

  private static String pgfplots(
      List<Box> boxes, Map<String, SolverStyle> styles, String title, List<String> notes) {
    BoxAxis axis = BoxAxis.of(boxes);
    List<SolverStyle> rows =
        boxes.stream().map(box -> Objects.requireNonNull(styles.get(box.solver()))).toList();
    StringBuilder out =
        new StringBuilder(
            Pgfplots.BEGIN
                + "\\begin{axis}[name=plot, width=0.7\\linewidth, y=13pt, y dir=reverse,"
                + " xmajorgrids, grid style={black!10}, tick label style={font=\\footnotesize},"
                + " enlarge x limits=0.02,");
    out.append(Pgfplots.heading(title))
        .append(
            Pgfplots.axis("x", new Chart.Axis(axis.title(), axis.from(), axis.to(), axis.ticks())));
    out.append(
        "\n  ymin=-0.7, ymax="
            + (rows.size() - 0.3)
            + ", ytick={0,...,"
            + (rows.size() - 1)
            + "}, yticklabels={"
            + rows.stream()
                .map(style -> "{" + Latex.solver(style) + "}")
                .collect(Collectors.joining(","))
            + "}]\n");
    for (int i = 0; i < rows.size(); i++) {
      List<String> x =
          boxes.get(i).quantiles().stream()
              .map(error -> Pgfplots.number(axis.place(error)))
              .toList();
      out.append(
          String.format(
              Locale.ROOT,
              "\\addplot[no markers, black] coordinates {(%1$s,%6$d)"
                  + " (%5$s,%6$d)};%n\\draw[fill=%7$s] (%2$s,%8$.1f) rectangle"
                  + " (%4$s,%9$.1f);%n\\draw[very thick] (%3$s,%8$.1f) -- (%3$s,%9$.1f);%n",
              x.get(0),
              x.get(1),
              x.get(2),
              x.get(3),
              x.get(4),
              i,
              Pgfplots.colour(rows.get(i)),
              i - 0.3,
              i + 0.3));
    }
    return out.append(Pgfplots.end(notes)).toString();
  }

  private static Drawing draw(
      List<Box> boxes, Map<String, SolverStyle> styles, Drawing drawing, List<String> notes) {
    double names = 0;
    for (int i = 0; i < boxes.size(); i++) {
      SolverStyle style = Objects.requireNonNull(styles.get(boxes.get(i).solver()));
      names = Math.max(names, drawing.solver(style, 3, middle(i) + 2.8, 8));
    }
    BoxFigure figure = new BoxFigure(drawing, BoxAxis.of(boxes), names + 6);
    figure.axes(middle(boxes.size()) - 2);
    for (int i = 0; i < boxes.size(); i++) {
      Box box = boxes.get(i);
      figure.box(box, Objects.requireNonNull(styles.get(box.solver())).colour(), middle(i));
    }
    if (!notes.isEmpty()) {
      drawing.footnote(String.join(" ", notes), figure.left, figure.left + WIDTH + 30);
    }
    return drawing;
  }

  public static List<String> remarks(List<Box> boxes) {
    List<String> remarks = new ArrayList<>(List.of(CAPTION));
    remarks.add("The samples of all problems, forms and replicates are pooled.");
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

  private void axes(double bottom) {
    drawing.text(drawing.title(), left, TOP - 7, 9);
    drawing.text("samples", left + WIDTH + 4, TOP - 2, 7);
    for (Chart.Tick tick : axis.ticks()) {
      double place = tick.at();
      double x = x(place);
      drawing.rule(x, TOP, x, bottom, Drawing.GRID, 0.4);
      drawing.rule(x, bottom, x, bottom + 2.5, Drawing.INK, 0.5);
      if (axis.log()) {
        drawing.power("10", (int) place, x - 7, bottom + 13, 8);
      } else {
        drawing.centred(tick.text(), x, bottom + 12, 8);
      }
    }
    drawing.stroke(Drawing.rectangle(left, TOP, left + WIDTH, bottom), Drawing.INK, 0.5, List.of());
    drawing.centred(axis.title(), left + WIDTH / 2, bottom + 26, 9);
  }

  private void box(Box box, String colour, double y) {
    double[] x = box.quantiles().stream().mapToDouble(error -> x(axis.place(error))).toArray();
    drawing.rule(x[0], y, x[1], y, Drawing.INK, 0.6);
    drawing.rule(x[3], y, x[4], y, Drawing.INK, 0.6);
    drawing.rule(x[0], y - 2.5, x[0], y + 2.5, Drawing.INK, 0.6);
    drawing.rule(x[4], y - 2.5, x[4], y + 2.5, Drawing.INK, 0.6);
    List<Drawing.Point> outline = Drawing.rectangle(x[1], y - 4.5, x[3], y + 4.5);
    drawing.fill(outline, colour, 0.35);
    drawing.stroke(outline, colour, 0.7, List.of());
    drawing.rule(x[2], y - 4.5, x[2], y + 4.5, Drawing.INK, 1.3);
    String samples = Wording.whole(box.samples());
    drawing.text(samples, left + WIDTH + 30 - drawing.measure(samples, 7), y + 2.5, 7);
  }

  private double x(double place) {
    return left + 6 + (WIDTH - 12) * (place - axis.from()) / (axis.to() - axis.from());
  }

  private static double middle(int row) {
    return TOP + 4 + ROW * (row + 0.5);
  }
}
