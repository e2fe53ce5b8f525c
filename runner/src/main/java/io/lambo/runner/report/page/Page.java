package io.lambo.runner.report.page;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.grid.settings.SettingsText;
import io.lambo.runner.report.drawing.ChartLayout;
import io.lambo.runner.report.drawing.Svg;
import io.lambo.runner.report.drawing.Templates;
import io.lambo.runner.report.drawing.Typeface;
import io.lambo.runner.report.figures.BoxFigure;
import io.lambo.runner.report.figures.Figures;
import io.lambo.runner.report.figures.LogRatioFigure;
import io.lambo.runner.report.figures.MetricFigure;
import io.lambo.runner.report.findings.Convergence;
import io.lambo.runner.report.findings.Endings;
import io.lambo.runner.report.findings.Findings;
import io.lambo.runner.report.findings.MetricCurves;
import io.lambo.runner.report.findings.Notes;
import io.lambo.runner.report.ranking.Comparison;
import io.lambo.runner.report.ranking.Ranking;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.store.manifest.Program;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Fills in index.html, which holds its scripts, styles and data. */
public final class Page {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
  private static final List<String> SCRIPTS =
      List.of(
          "page.js",
          "legend.js",
          "ranking.js",
          "profiles.js",
          "heat-map.js",
          "convergence.js",
          "boxes.js");
  private static final int METRICS_SHOWN = 12;

  private final Snapshot snapshot;
  private final Scope scope;
  private final Map<String, SolverStyle> styles;
  private final Findings findings;
  private final Convergence convergence;

  /** A row of a table: its heading, and its cells. */
  record Cells(String name, List<String> cells) {}

  /** A figure that is drawn in the page, and the name of its files. */
  record Inline(String svg, String file) {}

  public Page(
      Snapshot snapshot,
      Scope scope,
      Map<String, SolverStyle> styles,
      Findings findings,
      Convergence convergence) {
    this.convergence = convergence;
    this.snapshot = snapshot;
    this.scope = scope;
    this.styles = styles;
    this.findings = findings;
  }

  public String html(Ranking ranking, List<String> notes, MetricCurves metric) throws IOException {
    Map<String, Object> page = new HashMap<>();
    page.put("name", snapshot.folder().path().getName());
    page.put("summary", summary());
    page.put("notes", notes);
    page.put("figureNotes", Notes.onFigures(scope, findings));
    page.put("any", !scope.solvers().isEmpty());
    page.put("tolerances", scope.tolerances().stream().map(Wording::tolerance).toList());
    page.put("tightest", Wording.tolerance(scope.tightest()));
    page.put("spread", scope.whole().hasSpread());
    page.put("solvedColumns", scope.tolerances().size() + (scope.whole().hasSpread() ? 2 : 1));
    page.put("ranked", scope.isRanked());
    page.put("ranking", ranking.lines(styles));
    page.put("rankingCosts", ranking.costs().stream().map(Cost::label).toList());
    page.put("costColumns", ranking.costs().size());
    page.put(
        "hasOutcomes",
        scope.solvers().stream().anyMatch(each -> scope.counts().of(each).reported() > 0));
    page.put("showsMean", scope.showsMean());
    page.put("meanCost", ranking.meanCost().label());
    page.put("tieBreak", scope.breaksTies());
    page.put("scoreCost", scope.cost().label());
    page.put("costs", scope.costs().stream().map(Cost::label).toList());
    page.put("hasData", scope.hasDataProfiles() && scope.isRanked());
    page.put("dataCost", scope.scoring().costOrCalls().label());
    page.put("hasCurves", !convergence.instances().isEmpty());
    addComparisons(ranking, page);
    page.put("value", scope.observed() ? "observed" : "noise-free");
    page.put("points", scope.points());
    page.put("hasBoxes", !findings.boxes().isEmpty());
    page.put("boxRemarks", String.join(" ", BoxFigure.remarks(findings.boxes())));
    addMetric(metric, page);
    addFailures(page);
    page.put("settings", settings());
    page.put("style", Templates.text("page.css"));
    page.put("data", PageData.json(scope, styles, findings, convergence));
    page.put("echarts", Templates.text(ECHARTS + "dist/echarts.min.js"));
    page.put("scripts", SCRIPTS.stream().map(Templates::text).toList());
    return Templates.fill("index.html", page);
  }

  private String summary() {
    RunCounts counts = scope.counts();
    return String.join(
        " · ",
        Words.count(scope.solvers().size(), "solver"),
        Words.count(counts.problems().size(), "problem"),
        Words.count(scope.forms().size(), "form"),
        Words.count(counts.instances().replicates().size(), "replicate"),
        Words.count(counts.instances().size(), "instance"),
        Words.count(
            scope.solvers().stream().mapToLong(each -> counts.of(each).runs()).sum(), "run"));
  }

  private void addComparisons(Ranking ranking, Map<String, Object> page) throws IOException {
    List<Cells> rows =
        ranking.comparisons().stream()
            .filter(each -> each.cost().equals(scope.cost()) || ranking.ofPair().contains(each))
            .map(
                each ->
                    new Cells(
                        scope.label(each.first()),
                        List.of(
                            scope.label(each.second()),
                            each.cost().label(),
                            each.wins() + " / " + each.losses() + " / " + each.ties(),
                            each.solvedText(),
                            each.ratioText(),
                            each.verdict())))
            .toList();
    page.put("comparisons", rows);
    page.put("hasComparisons", !rows.isEmpty());
    Optional<Comparison> drawn =
        ranking.ofPair().stream()
            .max(Comparator.comparing(each -> each.cost().equals(scope.cost())));
    if (drawn.isPresent()) {
      page.put(
          "logRatio",
          Svg.of(
              ChartLayout.draw(LogRatioFigure.chart(drawn.get(), styles, scope), new Typeface())));
      page.put("logRatioFile", Figures.FOLDER + "/all/" + LogRatioFigure.name(drawn.get()));
    }
  }

  private void addMetric(MetricCurves metric, Map<String, Object> page) throws IOException {
    page.put("metric", metric.name());
    page.put("metricFiles", "");
    if (metric.instances().isEmpty()) {
      return;
    }
    String folder = Figures.FOLDER + "/" + MetricFigure.folder(metric);
    Typeface typeface = new Typeface();
    page.put(
        "metricFigures",
        metric.instances().entrySet().stream()
            .limit(METRICS_SHOWN)
            .map(
                each ->
                    new Inline(
                        Svg.of(
                            ChartLayout.draw(
                                MetricFigure.chart(
                                    metric.name(), each.getKey(), each.getValue(), styles),
                                typeface)),
                        folder + "/" + Wording.fileName(each.getKey())))
            .toList());
    page.put(
        "metricFiles",
        "The folder "
            + folder
            + " has "
            + (metric.cut() ? "the first " : "")
            + Words.count(metric.instances().size(), "instance")
            + (metric.cut() ? "; choose others with --problems." : "."));
  }

  private void addFailures(Map<String, Object> page) {
    Set<String> statuses = new TreeSet<>();
    scope
        .solvers()
        .forEach(solver -> statuses.addAll(scope.counts().of(solver).statuses().keySet()));
    List<Cells> counts = new ArrayList<>();
    for (String solver : scope.solvers()) {
      Map<String, Integer> own = scope.counts().of(solver).statuses();
      counts.add(
          new Cells(
              scope.label(solver),
              statuses.stream()
                  .map(status -> Wording.whole(own.getOrDefault(status, 0)))
                  .toList()));
    }
    page.put("statuses", statuses);
    page.put("statusCounts", counts);
    Endings endings = Endings.of(scope);
    page.put("reasons", endings.lines());
    page.put("hasReasons", !endings.lines().isEmpty());
    page.put(
        "unlisted", endings.unlisted() == 0 ? "" : Words.count(endings.unlisted(), "more run"));
    List<RunKey> unimproved = findings.instances().firstUnimproved();
    page.put(
        "unimprovedCount",
        unimproved.isEmpty() ? "" : Words.count(findings.instances().unimproved(), "instance"));
    page.put("unimproved", unimproved.stream().map(RunKey::toString).toList());
    page.put("hasFailures", !endings.lines().isEmpty() || !unimproved.isEmpty());
    page.put("unimprovedCut", findings.instances().unimproved() > unimproved.size());
  }

  private List<Cells> settings() {
    Manifest manifest = snapshot.manifest();
    List<Cells> rows = new ArrayList<>();
    Map<String, String> settings = new LinkedHashMap<>(manifest.settings());
    settings.putAll(SettingsText.byKey(SettingsText.of(scope.scoring())));
    settings.forEach((key, value) -> rows.add(new Cells(key, List.of(value))));
    rows.add(new Cells("forms", List.of(String.join(", ", scope.forms()))));
    manifest
        .history()
        .describeCurrent()
        .forEach((subject, text) -> rows.add(new Cells(subject.toString(), List.of(text))));
    manifest
        .writers()
        .forEach(each -> rows.add(new Cells("runs written by", List.of(each.toString()))));
    rows.add(new Cells("report written by", List.of(Program.current().toString())));
    rows.add(new Cells("fingerprint of the results", List.of(snapshot.fingerprint())));
    return rows;
  }
}
