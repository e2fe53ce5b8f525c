package io.lambo.runner.report.drawing;

import io.lambo.runner.report.scope.SolverStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A figure as lines, areas and text, which can be written as SVG or PDF. The unit is the
 * typographic point, and y runs downwards.
 */
public final class Drawing {
  public static final String INK = "#000000";
  public static final String GREY = "#555555";
  public static final String GRID = "#e2e2e2";

  private final Typeface typeface;
  private final String title;
  private final List<Mark> marks = new ArrayList<>();
  private double width;
  private double height;

  /** One element of a drawing: a line, a filled area or a text. */
  sealed interface Mark {}

  /** A position in a drawing or a chart. */
  public record Point(double x, double y) {}

  /** A line through the points. The lengths of its dashes are multiples of its width. */
  record Stroke(List<Point> points, String colour, double width, List<Double> dashes)
      implements Mark {}

  record Fill(List<Point> points, String colour, double opacity) implements Mark {}

  /** Text whose baseline starts at a point. */
  record Label(String text, Point at, double size, String colour, Pose pose) implements Mark {}

  /** How a label is set: upright, in italics, or turned to read upwards. */
  enum Pose {
    UPRIGHT,
    ITALIC,
    TURNED
  }

  public Drawing(Typeface typeface, String title) {
    this.typeface = typeface;
    this.title = title;
  }

  public String title() {
    return title;
  }

  List<Mark> marks() {
    return marks;
  }

  /** Returns the drawing's width. The width and the height grow to hold whatever is drawn. */
  double width() {
    return Math.ceil(width + 3);
  }

  double height() {
    return Math.ceil(height + 3);
  }

  public double measure(String text, double size) {
    return typeface.width(text, size);
  }

  public void stroke(List<Point> points, String colour, double thickness, List<Double> dashes) {
    points.forEach(point -> hold(point.x(), point.y()));
    marks.add(new Stroke(points, colour, thickness, dashes));
  }

  public void rule(double x1, double y1, double x2, double y2, String colour, double thickness) {
    stroke(List.of(new Point(x1, y1), new Point(x2, y2)), colour, thickness, List.of());
  }

  public void fill(List<Point> points, String colour, double opacity) {
    marks.add(new Fill(points, colour, opacity));
  }

  /** Returns the closed outline of a rectangle, which starts and ends in the middle of its top. */
  public static List<Point> rectangle(double left, double top, double right, double bottom) {
    Point start = new Point((left + right) / 2, top);
    return List.of(
        start,
        new Point(right, top),
        new Point(right, bottom),
        new Point(left, bottom),
        new Point(left, top),
        start);
  }

  /** Sets text, and returns the x at which it ends. */
  public double text(String text, double x, double y, double size) {
    return label(new Label(text, new Point(x, y), size, INK, Pose.UPRIGHT));
  }

  public void centred(String text, double x, double y, double size) {
    text(text, x - measure(text, size) / 2, y, size);
  }

  /** Sets text that reads upwards, with its middle at y. */
  public void turned(String text, double x, double y, double size) {
    marks.add(new Label(text, new Point(x, y + measure(text, size) / 2), size, INK, Pose.TURNED));
  }

  /** Sets a base with its exponent, and returns the x at which it ends. */
  public double power(String base, int exponent, double x, double y, double size) {
    String raised = String.valueOf(exponent).replace('-', '−');
    return text(raised, text(base, x, y, size), y - 0.38 * size, 0.72 * size);
  }

  /** Sets a solver's name and the paper's symbol for it, and returns the x at which they end. */
  public double solver(SolverStyle style, double x, double y, double size) {
    double end = text(style.label(), x, y, size);
    if (!style.hasSymbol()) {
      return end;
    }
    Point at = new Point(Math.max(end, x + measure("s16", size)) + size / 2, y);
    double scripts = label(new Label("S", at, size, INK, Pose.ITALIC));
    return Math.max(
        text(style.sup(), scripts + 0.7, y - 0.42 * size, 0.66 * size),
        text(style.sub(), scripts, y + 0.26 * size, 0.66 * size));
  }

  /** Sets small print below everything drawn so far, in lines that end before {@code right}. */
  public void footnote(String text, double left, double right) {
    double size = 7;
    StringBuilder line = new StringBuilder();
    List<String> lines = new ArrayList<>();
    for (String word : text.split(" ", -1)) {
      if (!line.isEmpty() && left + measure(line + word, size) > right) {
        lines.add(line.toString().strip());
        line.setLength(0);
      }
      line.append(word).append(' ');
    }
    lines.add(line.toString().strip());
    double gap = 4;
    for (String each : lines) {
      label(new Label(each, new Point(left, height + size + gap), size, GREY, Pose.UPRIGHT));
      gap = 0.3;
    }
  }

  private double label(Label label) {
    marks.add(label);
    double end = label.at().x() + measure(label.text(), label.size());
    hold(end, label.at().y() + 0.22 * label.size());
    return end;
  }

  private void hold(double x, double y) {
    width = Math.max(width, x);
    height = Math.max(height, y);
  }

  /**
   * Returns the width that a label was laid out with, or nothing if the font lacks some of the
   * label's characters.
   */
  OptionalDouble widthOf(Label label) {
    return typeface.settable(label.text()).equals(label.text())
        ? OptionalDouble.of(typeface.width(label.text(), label.size()))
        : OptionalDouble.empty();
  }
}
