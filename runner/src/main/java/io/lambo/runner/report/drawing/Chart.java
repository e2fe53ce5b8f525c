package io.lambo.runner.report.drawing;

import io.lambo.runner.report.scope.SolverStyle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A chart of lines and filled areas, independent of its file format. Points are in coordinates in
 * which both axes are linear, so a logarithmic axis takes logarithms.
 *
 * @param title the title, which may hold one "τ = 1e-3" that is typeset as a power of ten
 * @param series in the order of the legend; the first is drawn on top
 */
public record Chart(String title, Axis x, Axis y, List<Series> series, List<String> notes) {
  /** An axis with its title, its range and its ticks. */
  public record Axis(String title, double from, double to, List<Tick> ticks) {
    private static final int MOST_POWERS = 10;

    /** Returns a logarithmic axis between two exponents of ten. */
    public static Axis ofPowers(String title, int from, int to) {
      int stride = Math.max(1, (to - from + MOST_POWERS - 1) / MOST_POWERS);
      return new Axis(
          title,
          from,
          to,
          IntStream.rangeClosed(from, to)
              .filter(k -> k % stride == 0)
              .mapToObj(k -> new Tick(k, "10", k))
              .toList());
    }

    /** Returns an axis from 0 to 1. */
    public static Axis ofShares(String title) {
      return new Axis(
          title,
          0,
          1,
          IntStream.rangeClosed(0, 5)
              .mapToObj(k -> new Tick(k / 5.0, k / 5 + "." + 2 * k % 10, null))
              .toList());
    }
  }

  /**
   * A tick on an axis. Its label is a number, a base with an exponent, or on the y axis a solver's
   * name.
   */
  public record Tick(
      double at, String text, @Nullable Integer exponent, @Nullable SolverStyle solver) {

    public Tick(double at, String text, @Nullable Integer exponent) {
      this(at, text, exponent, null);
    }

    public static Tick of(double at, SolverStyle solver) {
      return new Tick(at, solver.label(), null, solver);
    }
  }

  /**
   * A line, in the style of the first of the solvers that share it.
   *
   * @param band the outline of an area to shade in the line's colour, or an empty list
   */
  public record Series(
      List<SolverStyle> solvers, List<Drawing.Point> line, List<Drawing.Point> band) {
    SolverStyle style() {
      return solvers.get(0);
    }

    /** Returns the labels of the solvers as one entry of a legend, such as "s2 = s6". */
    String entry() {
      return solvers.stream().map(SolverStyle::label).collect(Collectors.joining(" = "));
    }
  }

  /** Returns the corners of a step curve, which keeps each point's y until the next point's x. */
  public static List<Drawing.Point> stairs(List<Drawing.Point> points) {
    List<Drawing.Point> corners = new ArrayList<>();
    for (Drawing.Point point : points) {
      Drawing.Point last = corners.isEmpty() ? point : corners.get(corners.size() - 1);
      if (last.y() != point.y()) {
        corners.add(new Drawing.Point(point.x(), last.y()));
      }
      corners.add(point);
    }
    return corners;
  }

  /** Returns this chart without its title and notes. */
  public Chart bare() {
    return new Chart("", x, y, series, List.of());
  }

  /** Whether the y axis names the solvers, so that no legend is needed. */
  boolean hasRowsOfSolvers() {
    return y.ticks().stream().anyMatch(tick -> tick.solver() != null);
  }

  /** Returns the series in the order of drawing, with heavier lines last. */
  List<Series> bottomUp() {
    List<Series> order = new ArrayList<>(series);
    Collections.reverse(order);
    order.sort(Comparator.comparingDouble(each -> each.style().weight()));
    return order;
  }
}
