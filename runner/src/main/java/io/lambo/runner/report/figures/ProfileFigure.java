package io.lambo.runner.report.figures;

import io.lambo.runner.report.drawing.Drawing;
import io.lambo.runner.report.drawing.Drawing.Point;
import io.lambo.runner.report.drawing.Typeface;
import io.lambo.runner.report.findings.Curve;
import io.lambo.runner.report.findings.Notes;
import io.lambo.runner.report.findings.Profile;
import io.lambo.runner.report.findings.Scope;
import io.lambo.runner.report.findings.SolverStyle;
import io.lambo.runner.report.findings.Steps;
import io.lambo.runner.report.findings.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lays out one profile: step curves on a log₂ axis, with a legend in the order of their ends. */
final class ProfileFigure {
  private static final double LEFT = 36;
  private static final double RIGHT = 326;
  private static final double TOP = 20;
  private static final double BOTTOM = 240;
  private static final double LINE = 1.15;
  private static final double LEGEND_ROW = 13.6;
  private static final int LEGEND_ROWS = 18;

  /** Room inside the frame, so that it does not hide a curve at 0 or 1. */
  private static final double INSET = 4;

  private final Profile profile;
  private final Map<String, SolverStyle> styles;
  private final Drawing drawing;
  private final int from;
  private final int to;

  private ProfileFigure(Profile profile, Map<String, SolverStyle> styles, Drawing drawing) {
    this.profile = profile;
    this.styles = styles;
    this.drawing = drawing;
    from = profile.left();
    to = profile.right();
  }

  static Drawing draw(
      Profile profile, Map<String, SolverStyle> styles, Scope scope, Typeface typeface) {
    String tau = Wording.tolerance(profile.tau());
    String form = profile.slice().form();
    List<String> forms = form == null ? scope.forms() : List.of(form);
    String about =
        ", "
            + (forms.size() == 1 ? forms.get(0) : "all " + forms.size() + " forms")
            + " ("
            + Wording.of(profile.slice().instances(), "instance")
            + ")";
    String start = profile.cost().title() + ", τ = ";
    Drawing drawing = new Drawing(typeface, start + tau + about);
    String[] parts = tau.split("e", 2);
    String base = start + (parts[0].equals("1") ? "" : parts[0] + " × ") + "10";
    drawing.text(
        about, drawing.power(base, Integer.parseInt(parts[1]), LEFT, TOP - 7, 9), TOP - 7, 9);

    ProfileFigure figure = new ProfileFigure(profile, styles, drawing);
    List<List<Curve>> groups = profile.groups();
    figure.axes();
    figure.curves(groups);
    double right = figure.legend(groups);
    List<String> notes = Notes.onProfile(scope, profile);
    if (groups.size() < profile.curves().size()) {
      notes.add(0, "“=” marks a curve that coincides with the one named above it.");
    }
    if (!notes.isEmpty()) {
      drawing.footnote(String.join(" ", notes), LEFT, right);
    }
    return drawing;
  }

  private void axes() {
    for (int tenths = 0; tenths <= 10; tenths += 2) {
      double y = y(tenths / 10.0);
      drawing.rule(LEFT, y, RIGHT, y, Drawing.GRID, 0.4);
      drawing.rule(LEFT - 2.5, y, LEFT, y, Drawing.INK, 0.5);
      drawing.text(tenths / 10 + "." + tenths % 10, LEFT - 16, y + 2.8, 8);
    }
    int stride = (to - from + 11) / 12;
    for (int k = -Math.floorDiv(-from, stride) * stride; k <= to; k += stride) {
      double x = x(Math.scalb(1.0, k));
      drawing.rule(x, TOP, x, BOTTOM, Drawing.GRID, 0.4);
      drawing.rule(x, BOTTOM, x, BOTTOM + 2.5, Drawing.INK, 0.5);
      if (from >= 0 && to <= 13) {
        drawing.centred(String.valueOf(1 << k), x, BOTTOM + 12, 8);
      } else {
        drawing.power("2", k, x - 4, BOTTOM + 12, 8);
      }
    }
    drawing.stroke(Drawing.rectangle(LEFT, TOP, RIGHT, BOTTOM), Drawing.INK, 0.5, List.of());
    drawing.centred(profile.cost().axis() + " (log₂ scale)", (LEFT + RIGHT) / 2, BOTTOM + 25, 9);
    drawing.turned("Share of instances solved", 11, (TOP + BOTTOM) / 2, 9);
  }

  /** Of curves that coincide only the first is drawn, as dashes over dashes match no legend. */
  private void curves(List<List<Curve>> groups) {
    List<Curve> drawn = new ArrayList<>(groups.stream().map(group -> group.get(0)).toList());
    Collections.reverse(drawn);
    if (profile.slice().hasSpread()) {
      for (Curve curve : drawn) {
        List<Point> band = staircase(curve.low());
        Collections.reverse(band);
        band.addAll(staircase(curve.high()));
        drawing.fill(band, style(curve).colour(), 0.15);
      }
    }
    for (Curve curve : drawn) {
      drawing.stroke(staircase(curve.pooled()), style(curve).colour(), LINE, style(curve).dashes());
    }
  }

  /** Returns the x at which the legend ends. */
  private double legend(List<List<Curve>> groups) {
    int rows = Math.max(LEGEND_ROWS, (profile.curves().size() + 3) / 4);
    double left = RIGHT + 9;
    double right = left;
    int row = 0;
    for (List<Curve> group : groups) {
      if (row > 0 && row + group.size() > rows + 2) {
        left = right + 10;
        row = 0;
      }
      for (Curve curve : group) {
        double y = TOP + 8 + LEGEND_ROW * row++;
        SolverStyle style = style(curve);
        if (curve.solver().equals(group.get(0).solver())) {
          List<Point> sample = List.of(new Point(left, y - 2.7), new Point(left + 25, y - 2.7));
          drawing.stroke(sample, style.colour(), LINE, style.dashes());
        } else {
          drawing.text("=", left + 20, y, 8);
        }
        right = Math.max(right, drawing.solver(style, left + 29, y, 8));
      }
    }
    return right;
  }

  private List<Point> staircase(Steps steps) {
    double start = Math.scalb(1.0, from);
    double level = y(profile.share(steps.at(start)));
    List<Point> points = new ArrayList<>(List.of(new Point(x(start), level)));
    for (int i = 0; i < steps.x().length; i++) {
      if (steps.x()[i] > start && Double.isFinite(steps.x()[i])) {
        double x = x(steps.x()[i]);
        points.add(new Point(x, level));
        level = y(profile.share(steps.solved()[i]));
        points.add(new Point(x, level));
      }
    }
    points.add(new Point(RIGHT, level));
    return points;
  }

  private SolverStyle style(Curve curve) {
    return Objects.requireNonNull(styles.get(curve.solver()));
  }

  private double x(double value) {
    return LEFT + INSET + (RIGHT - LEFT - INSET) * (Profile.log2(value) - from) / (to - from);
  }

  private static double y(double share) {
    return BOTTOM - INSET - (BOTTOM - TOP - 2 * INSET) * share;
  }
}
