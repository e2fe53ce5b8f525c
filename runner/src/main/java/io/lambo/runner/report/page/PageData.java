package io.lambo.runner.report.page;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.SettingsText;
import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.report.figures.BoxAxis;
import io.lambo.runner.report.figures.BoxFigure;
import io.lambo.runner.report.figures.Figures;
import io.lambo.runner.report.figures.MetricFigure;
import io.lambo.runner.report.findings.Box;
import io.lambo.runner.report.findings.Findings;
import io.lambo.runner.report.findings.HeatCell;
import io.lambo.runner.report.findings.MetricCurves;
import io.lambo.runner.report.findings.Notes;
import io.lambo.runner.report.findings.Profile;
import io.lambo.runner.report.ranking.Comparison;
import io.lambo.runner.report.runtimes.RunTimeFigure;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.Slice;
import io.lambo.runner.report.scope.SolverCounts;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.profiles.ProfileAxis;
import io.lambo.runner.scoring.profiles.Steps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON from which the page's scripts draw. It names solvers and costs by their indices. */
final class PageData {
  private final Scope scope;
  private final Map<String, SolverStyle> styles;
  private final Map<String, Object> data = new TreeMap<>();

  /**
   * A solver.
   *
   * @param renamed its name in the CSV files
   * @param curves for each slice and cost, whether it has a profile; empty where it has no run
   */
  record Solver(
      SolverStyle style,
      String renamed,
      boolean imported,
      boolean usesDerivatives,
      boolean usesValuesAlone,
      List<List<Boolean>> curves) {}

  /**
   * A cost.
   *
   * @param flag the value of --cost for it
   * @param file its name in the files of this report, and in those of a report by that flag
   * @param verdicts the words for a solver that costs less, and for one that costs more
   * @param axes the title and the axis of its performance profile, and of its data profile
   */
  record Price(
      String label,
      boolean offered,
      boolean isUsual,
      String flag,
      List<String> file,
      double least,
      List<String> verdicts,
      List<List<String>> axes) {}

  /** A stored profile. Its curves are left out if the page can work them out from the scores. */
  record Plot(
      int slice,
      int tolerance,
      int cost,
      boolean isData,
      int instances,
      String file,
      List<String> notes,
      List<Line> curves) {}

  /**
   * One solver's profile. {@code steps}, {@code low} and {@code high} are flat lists of pairs: x,
   * solved, x, solved and so on.
   */
  record Line(int solver, List<Number> steps, List<Number> low, List<Number> high) {}

  /** The box plot of one slice, with the places of each box's quantiles on its axis. */
  record Boxes(BoxAxis axis, List<Box> boxes, List<List<Double>> places, List<String> notes) {}

  /** A figure that the page draws from its description. */
  record Described(String form, String file, Chart chart) {}

  /** A {@link RunTimeFigure}. */
  record Times(
      String kind,
      String subject,
      String form,
      int tolerance,
      String problems,
      String file,
      Chart chart) {}

  private PageData(Scope scope, Map<String, SolverStyle> styles) {
    this.scope = scope;
    this.styles = styles;
  }

  /**
   * Returns the JSON, with each less-than sign escaped so that no name can close the script element
   * around it.
   */
  static String json(Page.Contents contents, Origin origin) throws IOException {
    Scope scope = contents.scope();
    PageData page = new PageData(scope, contents.styles());
    InstanceList keys = new InstanceList();
    page.addChoices();
    page.addFigures(contents.findings(), contents.metric());
    page.addRunTimes(contents.runTimes());
    page.addScores(contents.scores(), keys);
    StandingsData.addTo(page.data, scope, contents.styles(), contents.ranking());
    new InstanceData(scope, contents.convergence()).addTo(page.data, keys);
    FailureData.addTo(page.data, scope, contents.explanations(), keys);
    page.data.put("keys", keys.json());
    page.data.put("origin", origin);
    return new ObjectMapper().writeValueAsString(page.data).replace("<", "\\u003c");
  }

  /** Returns a number in its shortest form, or null if it is not finite. */
  static @Nullable Number number(double value) {
    if (value == (int) value) {
      return (int) value;
    }
    return Double.isFinite(value) ? value : null;
  }

  private void addRunTimes(List<RunTimeFigure> figures) {
    data.put(
        "allTargets",
        SettingsText.of(scope.asked()).getOrDefault(Setting.TARGETS, "").replace(" ", ""));
    data.put(
        "runTimes",
        figures.stream()
            .map(
                each ->
                    new Times(
                        each.kind(),
                        each.subject(),
                        each.form(),
                        each.tolerance(),
                        String.join(",", each.functions()),
                        String.join(
                            "/", Figures.FOLDER, RunTimeFigure.FOLDER, each.figure().name()),
                        each.figure().chart()))
            .toList());
  }

  private void addChoices() {
    data.put("solvers", scope.solvers().stream().map(this::solver).toList());
    data.put("hasAllSolvers", scope.solvers().size() == scope.counts().solvers().size());
    data.put("byTargets", scope.scoring().byTargets());
    data.put("tolerances", scope.tolerances());
    data.put("toleranceNames", scope.tolerances().stream().map(Wording::tolerance).toList());
    data.put("forms", scope.slices().stream().map(Slice::form).toList());
    data.put("folders", scope.slices().stream().map(Slice::folder).toList());
    data.put("costs", scope.counts().costs().stream().map(this::price).toList());
    data.put("cost", scope.counts().costs().indexOf(scope.cost()));
    data.put("dearCost", scope.counts().costs().indexOf(Cost.DEAR_DERIVATIVES));
    data.put("problems", scope.problems());
  }

  private Solver solver(String name) {
    SolverCounts counts = scope.counts().of(name);
    return new Solver(
        Objects.requireNonNull(styles.get(name)),
        scope.options().renamed().getOrDefault(name, name),
        counts.costs().isImported(),
        counts.costs().usesDerivatives(),
        counts.costs().usesValuesAlone(),
        scope.slices().stream()
            .map(
                slice ->
                    scope.counts().costs().stream()
                        .filter(cost -> counts.costs().hasRuns(slice.form()))
                        .map(cost -> scope.has(cost) && counts.hasCurve(slice, cost))
                        .toList())
            .toList());
  }

  private Price price(Cost cost) {
    return new Price(
        cost.label(),
        scope.costs().contains(cost) || cost.equals(scope.cost()),
        Cost.USUAL.contains(cost),
        cost.expression(),
        Stream.of(cost.label(), cost.expression()).map(Wording::fileName).toList(),
        cost.least(),
        List.of(Comparison.verdictOn(cost, true), Comparison.verdictOn(cost, false)),
        Stream.of(ProfileAxis.ratio(cost), ProfileAxis.data(cost))
            .map(axis -> List.of(axis.title(), axis.caption()))
            .toList());
  }

  private void addScores(PageScores scores, InstanceList keys) {
    data.put("isComplete", scores.isComplete());
    data.put(
        "scores",
        scores.instances().stream()
            .map(each -> List.of(keys.indexOf(each.key()), each.runs()))
            .toList());
  }

  private void addFigures(Findings findings, MetricCurves metric) {
    data.put("profiles", findings.profiles().stream().map(this::profile).toList());
    data.put("heat", heat(findings.heat()));
    data.put(
        "boxes",
        scope.slices().stream()
            .map(findings::boxes)
            .map(each -> each.isEmpty() ? null : boxes(each))
            .toList());
    data.put("metric", metric.name());
    data.put(
        "metrics",
        metric.instances().entrySet().stream()
            .limit(Page.METRICS_SHOWN)
            .map(
                each ->
                    new Described(
                        each.getKey().form(),
                        Figures.FOLDER
                            + "/"
                            + MetricFigure.folder(metric)
                            + "/"
                            + Wording.fileName(each.getKey()),
                        MetricFigure.chart(metric.name(), each.getKey(), each.getValue(), styles)))
            .toList());
  }

  private static Boxes boxes(List<Box> boxes) {
    BoxAxis axis = BoxAxis.of(boxes);
    return new Boxes(
        axis,
        boxes,
        boxes.stream().map(box -> box.quantiles().stream().map(axis::place).toList()).toList(),
        BoxFigure.remarks(boxes));
  }

  private Plot profile(Profile profile) {
    return new Plot(
        scope.slices().indexOf(profile.slice()),
        scope.tolerances().indexOf(profile.tau()),
        scope.counts().costs().indexOf(profile.axis().cost()),
        profile.axis().isData(),
        profile.slice().instances(),
        Figures.FOLDER + "/" + profile.slice().folder() + "/" + profile.file(),
        Notes.onProfile(scope, profile),
        profile.curves().stream()
            .filter(curve -> !scope.holdsAllScores())
            .map(
                curve ->
                    new Line(
                        scope.solvers().indexOf(curve.solver()),
                        finite(curve.pooled()),
                        finite(curve.low()),
                        finite(curve.high())))
            .toList());
  }

  private static List<Number> finite(Steps steps) {
    List<Number> pairs = new ArrayList<>();
    for (int i = 0; i < steps.x().length && Double.isFinite(steps.x()[i]); i++) {
      double x = steps.x()[i];
      // Floats halve the JSON, but a ratio just above 1 must not round to 1 and look like a tie.
      pairs.add(x > 1 ? Math.max((float) x, Math.nextUp(1f)) : (float) x);
      pairs.add(steps.solved()[i]);
    }
    return pairs;
  }

  /**
   * Returns the heat map as rows of numbers: the indices of the slice, problem and solver, the
   * number of runs, the number solved at each tolerance, and the number infeasible at each.
   */
  private List<List<Long>> heat(List<HeatCell> cells) {
    List<@Nullable String> forms = new ArrayList<>();
    scope.slices().forEach(slice -> forms.add(slice.form()));
    Map<RunCounts.Sized, Long> places = new HashMap<>();
    scope.problems().forEach(problem -> places.put(problem, (long) places.size()));
    List<List<Long>> rows = new ArrayList<>();
    for (HeatCell cell : cells) {
      RunCounts.Sized problem = new RunCounts.Sized(cell.problem(), cell.n());
      List<Long> row = new ArrayList<>();
      row.add((long) forms.indexOf(cell.form()));
      row.add(Objects.requireNonNull(places.get(problem)));
      row.add((long) scope.solvers().indexOf(cell.solver()));
      row.add(cell.runs());
      row.addAll(cell.solved());
      row.addAll(cell.infeasible());
      rows.add(row);
    }
    return rows;
  }
}
