package io.lambo.runner.report.figures;

import io.lambo.runner.report.drawing.Drawing;
import io.lambo.runner.report.drawing.Typeface;
import io.lambo.runner.report.findings.Box;
import io.lambo.runner.report.findings.SolverStyle;
import io.lambo.runner.report.findings.Wording;
import io.lambo.solver.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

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

  static Drawing draw(List<Box> boxes, Map<String, SolverStyle> styles, Typeface typeface) {
    Drawing drawing = new Drawing(typeface, "Truncated Newton step error");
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
    drawing.footnote(String.join(" ", remarks(boxes)), figure.left, figure.left + WIDTH + 30);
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
      remarks.add("Left out as not finite: " + Wording.of(leftOut, "sample") + ".");
    }
    return remarks;
  }

  private void axes(double bottom) {
    drawing.text(drawing.title(), left, TOP - 7, 9);
    drawing.text("samples", left + WIDTH + 4, TOP - 2, 7);
    for (int tick = 0; tick <= Math.round((axis.to() - axis.from()) / axis.step()); tick++) {
      double place = axis.from() + tick * axis.step();
      double x = x(place);
      drawing.rule(x, TOP, x, bottom, Drawing.GRID, 0.4);
      drawing.rule(x, bottom, x, bottom + 2.5, Drawing.INK, 0.5);
      if (axis.log()) {
        drawing.power("10", (int) place, x - 7, bottom + 13, 8);
      } else {
        drawing.centred(Words.number(Math.round(100 * place) / 100.0), x, bottom + 12, 8);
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
