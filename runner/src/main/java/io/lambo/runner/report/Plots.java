package io.lambo.runner.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.settings.SettingsText;
import io.lambo.runner.problems.forms.Form;
import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.report.figures.ConvergenceFigure;
import io.lambo.runner.report.figures.Figure;
import io.lambo.runner.report.figures.ProfileFigure;
import io.lambo.runner.report.findings.Convergence;
import io.lambo.runner.report.findings.InstanceFacts;
import io.lambo.runner.report.findings.Profile;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.ShownScores;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.scoring.Summaries;
import io.lambo.runner.scoring.profiles.ProfileAxis;
import io.lambo.runner.scoring.steps.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The numbers of single figures as JSON, for the Python package to draw with matplotlib. */
public final class Plots {
  private final Summaries runs;
  private final ShownScores scores;
  private final Scope scope;
  private final InstanceFacts instances;
  private final Map<String, SolverStyle> styles;

  /**
   * A figure.
   *
   * @param rows the rows of its CSV file, the header first
   */
  record Plot(
      String title,
      String x,
      String y,
      String cost,
      List<List<? extends @Nullable Object>> rows,
      Map<String, SolverStyle> styles) {}

  Plots(Summaries runs, ShownScores scores, Scope scope, InstanceFacts instances) {
    this.runs = runs;
    this.scores = scores;
    this.scope = scope;
    this.instances = instances;
    styles = SolverStyle.of(scope.counts(), scope.options());
  }

  /** Returns a performance or data profile by the ranking's cost, at one of the tolerances. */
  public String profile(boolean isData, double tau) throws IOException {
    Profile profile =
        Profile.all(scores, scope, List.of(scope.whole())).stream()
            .filter(
                each ->
                    each.tau() == tau && each.axis().equals(new ProfileAxis(scope.cost(), isData)))
            .findAny()
            .orElseThrow(
                () ->
                    new BadInput(
                        scope.isRanked()
                            ? "there is no such profile, since the runs lack "
                                + scope.cost()
                                + " or n"
                            : String.join(" ", scope.coverage().notes(scope::label))));
    return json(ProfileFigure.of(profile, styles, scope));
  }

  /** Returns the convergence on the first instance of a replicate, in the form smooth if it can. */
  public String convergence(int replicate) throws IOException {
    Map.Entry<RunKey, Target> first =
        instances.drawn().entrySet().stream()
            .filter(each -> each.getKey().replicate() == replicate && each.getValue().hasScale())
            .min(
                Map.Entry.comparingByKey(
                    Comparator.comparing((RunKey key) -> !key.form().equals(Form.SMOOTH.label()))
                        .thenComparing(RunKey.ORDER)))
            .orElseThrow(
                () -> new BadInput("there is no such instance on which f_best is below the start"));
    Convergence curves = Convergence.of(runs, Map.ofEntries(first), scope);
    return json(
        curves.instances().stream()
            .filter(unused -> curves.costs().contains(scope.cost()))
            .flatMap(
                each ->
                    new ConvergenceFigure(each, curves.costs(), scope.cost(), styles, scope)
                        .values().stream())
            .findAny()
            .orElseThrow(
                () ->
                    new BadInput(
                        "no run on " + first.getKey() + " has a trace by " + scope.cost())));
  }

  public String settingOfTau() {
    return SettingsText.setting(scope.scoring()).key();
  }

  private String json(Figure figure) throws IOException {
    List<List<? extends @Nullable Object>> rows = new ArrayList<>();
    figure.data().accept(rows::add);
    Chart chart = figure.chart();
    return new ObjectMapper()
        .writeValueAsString(
            new Plot(
                chart.title(),
                chart.x().title(),
                chart.y().title(),
                scope.cost().label(),
                rows,
                styles));
  }
}
