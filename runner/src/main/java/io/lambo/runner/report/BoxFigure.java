package io.lambo.runner.report;

import io.lambo.solver.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lays out the box plot of the Newton step errors, a row for each solver so that any name fits. */
final class BoxFigure {
  static final String CAPTION =
      "Whiskers end at the quartiles, the box spans 40% to 60%, and the bar is the median.";

  private static final double TOP = 20;
  private static final double ROW = 14.5;
  private static final double WIDTH = 300;

  private final Sheet sheet;
  private final BoxAxis axis;
  private final double left;

  private BoxFigure(Sheet sheet, BoxAxis axis, double left) {
    this.sheet = sheet;
    this.axis = axis;
    this.left = left;
  }

  static Sheet draw(List<Box> boxes, Map<String, Look> looks, Typeface typeface) {
    Sheet sheet = new Sheet(typeface, "Truncated Newton step error");
    double names = 0;
    for (int i = 0; i < boxes.size(); i++) {
      Look look = Objects.requireNonNull(looks.get(boxes.get(i).solver()));
      names = Math.max(names, sheet.solver(look, 3, middle(i) + 2.8, 8));
    }
    BoxFigure figure = new BoxFigure(sheet, BoxAxis.of(boxes), names + 6);
    figure.axes(middle(boxes.size()) - 2);
    for (int i = 0; i < boxes.size(); i++) {
      Box box = boxes.get(i);
      figure.box(box, Objects.requireNonNull(looks.get(box.solver())).colour(), middle(i));
    }
    sheet.footnote(String.join(" ", remarks(boxes)), figure.left, figure.left + WIDTH + 30);
    return sheet;
  }

  static List<String> remarks(List<Box> boxes) {
    List<String> remarks = new ArrayList<>(List.of(CAPTION));
    remarks.add("The samples of all problems, forms and replicates are pooled.");
    if (BoxAxis.of(boxes).log()
        && boxes.stream().anyMatch(box -> Math.log10(box.quantiles().get(0)) < BoxAxis.LOWEST)) {
      remarks.add("Errors below 1e" + BoxAxis.LOWEST + ", 0 among them, are drawn there.");
    }
    long leftOut = boxes.stream().mapToLong(Box::leftOut).sum();
    if (leftOut > 0) {
      remarks.add("Left out as not finite: " + Numbers.of(leftOut, "sample") + ".");
    }
    return remarks;
  }

  private void axes(double bottom) {
    sheet.text(sheet.title(), left, TOP - 7, 9);
    sheet.text("samples", left + WIDTH + 4, TOP - 2, 7);
    for (int tick = 0; tick <= Math.round((axis.to() - axis.from()) / axis.step()); tick++) {
      double place = axis.from() + tick * axis.step();
      double x = x(place);
      sheet.rule(x, TOP, x, bottom, Sheet.GRID, 0.4);
      sheet.rule(x, bottom, x, bottom + 2.5, Sheet.INK, 0.5);
      if (axis.log()) {
        sheet.power("10", (int) place, x - 7, bottom + 13, 8);
      } else {
        sheet.centred(Words.number(Math.round(100 * place) / 100.0), x, bottom + 12, 8);
      }
    }
    sheet.stroke(Sheet.rectangle(left, TOP, left + WIDTH, bottom), Sheet.INK, 0.5, List.of());
    sheet.centred(axis.title(), left + WIDTH / 2, bottom + 26, 9);
  }

  private void box(Box box, String colour, double y) {
    double[] x = box.quantiles().stream().mapToDouble(error -> x(axis.place(error))).toArray();
    sheet.rule(x[0], y, x[1], y, Sheet.INK, 0.6);
    sheet.rule(x[3], y, x[4], y, Sheet.INK, 0.6);
    sheet.rule(x[0], y - 2.5, x[0], y + 2.5, Sheet.INK, 0.6);
    sheet.rule(x[4], y - 2.5, x[4], y + 2.5, Sheet.INK, 0.6);
    List<Sheet.Point> outline = Sheet.rectangle(x[1], y - 4.5, x[3], y + 4.5);
    sheet.fill(outline, colour, 0.35);
    sheet.stroke(outline, colour, 0.7, List.of());
    sheet.rule(x[2], y - 4.5, x[2], y + 4.5, Sheet.INK, 1.3);
    String samples = Numbers.whole(box.samples());
    sheet.text(samples, left + WIDTH + 30 - sheet.measure(samples, 7), y + 2.5, 7);
  }

  private double x(double place) {
    return left + 6 + (WIDTH - 12) * (place - axis.from()) / (axis.to() - axis.from());
  }

  private static double middle(int row) {
    return TOP + 4 + ROW * (row + 0.5);
  }
}
