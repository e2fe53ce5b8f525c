package io.lambo.runner.report;

import io.lambo.runner.report.Sheet.Point;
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
  private final Map<String, Look> looks;
  private final Sheet sheet;
  private final int from;
  private final int to;

  private ProfileFigure(Profile profile, Map<String, Look> looks, Sheet sheet) {
    this.profile = profile;
    this.looks = looks;
    this.sheet = sheet;
    from = profile.left();
    to = profile.right();
  }

  static Sheet draw(Profile profile, Map<String, Look> looks, Scope scope, Typeface typeface) {
    String tau = Numbers.tolerance(profile.tau());
    String form = profile.slice().form();
    List<String> forms = form == null ? scope.forms() : List.of(form);
    String about =
        ", "
            + (forms.size() == 1 ? forms.get(0) : "all " + forms.size() + " forms")
            + " ("
            + Numbers.of(profile.slice().instances(), "instance")
            + ")";
    String start = profile.cost().title() + ", τ = ";
    Sheet sheet = new Sheet(typeface, start + tau + about);
    String[] parts = tau.split("e", 2);
    String base = start + (parts[0].equals("1") ? "" : parts[0] + " × ") + "10";
    sheet.text(about, sheet.power(base, Integer.parseInt(parts[1]), LEFT, TOP - 7, 9), TOP - 7, 9);

    ProfileFigure figure = new ProfileFigure(profile, looks, sheet);
    List<List<Curve>> groups = profile.groups();
    figure.axes();
    figure.curves(groups);
    double right = figure.legend(groups);
    List<String> notes = Notes.onProfile(scope, profile);
    if (groups.size() < profile.curves().size()) {
      notes.add(0, "“=” marks a curve that coincides with the one named above it.");
    }
    if (!notes.isEmpty()) {
      sheet.footnote(String.join(" ", notes), LEFT, right);
    }
    return sheet;
  }

  private void axes() {
    for (int tenths = 0; tenths <= 10; tenths += 2) {
      double y = y(tenths / 10.0);
      sheet.rule(LEFT, y, RIGHT, y, Sheet.GRID, 0.4);
      sheet.rule(LEFT - 2.5, y, LEFT, y, Sheet.INK, 0.5);
      sheet.text(tenths / 10 + "." + tenths % 10, LEFT - 16, y + 2.8, 8);
    }
    int stride = (to - from + 11) / 12;
    for (int k = -Math.floorDiv(-from, stride) * stride; k <= to; k += stride) {
      double x = x(Math.scalb(1.0, k));
      sheet.rule(x, TOP, x, BOTTOM, Sheet.GRID, 0.4);
      sheet.rule(x, BOTTOM, x, BOTTOM + 2.5, Sheet.INK, 0.5);
      if (from >= 0 && to <= 13) {
        sheet.centred(String.valueOf(1 << k), x, BOTTOM + 12, 8);
      } else {
        sheet.power("2", k, x - 4, BOTTOM + 12, 8);
      }
    }
    sheet.stroke(Sheet.rectangle(LEFT, TOP, RIGHT, BOTTOM), Sheet.INK, 0.5, List.of());
    sheet.centred(profile.cost().axis() + " (log₂ scale)", (LEFT + RIGHT) / 2, BOTTOM + 25, 9);
    sheet.turned("Share of instances solved", 11, (TOP + BOTTOM) / 2, 9);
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
        sheet.fill(band, look(curve).colour(), 0.15);
      }
    }
    for (Curve curve : drawn) {
      sheet.stroke(staircase(curve.pooled()), look(curve).colour(), LINE, look(curve).dashes());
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
        Look look = look(curve);
        if (curve.solver().equals(group.get(0).solver())) {
          List<Point> sample = List.of(new Point(left, y - 2.7), new Point(left + 25, y - 2.7));
          sheet.stroke(sample, look.colour(), LINE, look.dashes());
        } else {
          sheet.text("=", left + 20, y, 8);
        }
        right = Math.max(right, sheet.solver(look, left + 29, y, 8));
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

  private Look look(Curve curve) {
    return Objects.requireNonNull(looks.get(curve.solver()));
  }

  private double x(double value) {
    return LEFT + INSET + (RIGHT - LEFT - INSET) * (Profile.log2(value) - from) / (to - from);
  }

  private static double y(double share) {
    return BOTTOM - INSET - (BOTTOM - TOP - 2 * INSET) * share;
  }
}
