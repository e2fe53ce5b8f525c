package io.lambo.runner.report.figures;

import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.report.drawing.Drawing.Point;
import io.lambo.runner.report.findings.Curve;
import io.lambo.runner.report.findings.Notes;
import io.lambo.runner.report.findings.Profile;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.profiles.Scores;
import io.lambo.runner.scoring.profiles.Steps;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The figure of a profile: step curves on a log₂ axis, with the legend in the order of the curves'
 * final shares.
 */
public final class ProfileFigure {
  private ProfileFigure() {}

  static Chart chart(Profile profile, Map<String, SolverStyle> styles, Scope scope) {
    String form = profile.slice().form();
    List<String> forms = form == null ? scope.forms() : List.of(form);
    String title =
        profile.axis().title()
            + ", τ = "
            + Wording.tolerance(profile.tau())
            + ", "
            + (forms.size() == 1 ? forms.get(0) : "all " + forms.size() + " forms")
            + " ("
            + Words.count(profile.slice().instances(), "instance")
            + ")";
    int from = profile.left();
    int to = profile.right();
    // Of curves that coincide only the first is drawn, since overlaid dashes would form a pattern
    // that is not in the legend.
    List<Chart.Series> series = new ArrayList<>();
    for (List<Curve> group : profile.groups()) {
      List<SolverStyle> sharing =
          group.stream()
              .map(curve -> Objects.requireNonNull(styles.get(curve.solver())))
              .sorted(Comparator.comparingDouble(style -> -style.weight()))
              .toList();
      List<Point> band = new ArrayList<>();
      if (profile.slice().hasSpread()) {
        band.addAll(staircase(profile, group.get(0).low(), from, to));
        Collections.reverse(band);
        band.addAll(staircase(profile, group.get(0).high(), from, to));
      }
      series.add(
          new Chart.Series(sharing, staircase(profile, group.get(0).pooled(), from, to), band));
    }
    List<String> notes = Notes.onProfile(scope, profile);
    if (series.size() < profile.curves().size()) {
      notes.add(0, "Solvers that are joined by “=” have the same curve.");
    }
    return new Chart(
        title,
        new Chart.Axis(profile.axis().caption() + " (log₂ scale)", from, to, powers(from, to)),
        Chart.Axis.ofShares("Share of instances solved"),
        series,
        notes);
  }

  private static List<Chart.Tick> powers(int from, int to) {
    int stride = (to - from + 11) / 12;
    return IntStream.rangeClosed(from, to)
        .filter(k -> k % stride == 0)
        .mapToObj(
            k ->
                from >= 0 && to <= 13
                    ? new Chart.Tick(k, String.valueOf(1 << k), null)
                    : new Chart.Tick(k, "2", k))
        .toList();
  }

  private static List<Point> staircase(Profile profile, Steps steps, int from, int to) {
    double start = Math.scalb(1.0, from);
    List<Point> points = new ArrayList<>(List.of(new Point(from, profile.share(steps.at(start)))));
    for (int i = 0; i < steps.x().length; i++) {
      if (steps.x()[i] > start && Double.isFinite(steps.x()[i])) {
        points.add(new Point(Scores.log2(steps.x()[i]), profile.share(steps.solved()[i])));
      }
    }
    points.add(new Point(to, points.get(points.size() - 1).y()));
    return Chart.stairs(points);
  }

  /** Returns the figure of a profile. */
  public static Figure of(Profile profile, Map<String, SolverStyle> styles, Scope scope) {
    return new Figure(profile.file(), chart(profile, styles, scope), profile::writeCsv);
  }
}
