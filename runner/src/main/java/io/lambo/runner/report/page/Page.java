package io.lambo.runner.report.page;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.SettingsText;
import io.lambo.runner.report.drawing.Templates;
import io.lambo.runner.report.explanation.Explanations;
import io.lambo.runner.report.figures.Figures;
import io.lambo.runner.report.figures.MetricFigure;
import io.lambo.runner.report.findings.Convergence;
import io.lambo.runner.report.findings.Findings;
import io.lambo.runner.report.findings.InstanceFacts;
import io.lambo.runner.report.findings.MetricCurves;
import io.lambo.runner.report.findings.Notes;
import io.lambo.runner.report.ranking.Ranking;
import io.lambo.runner.report.runtimes.RunTimeFigure;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.store.manifest.Program;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Fills in index.html, which holds its scripts, styles and data. */
public final class Page {
  static final int METRICS_SHOWN = 12;

  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";

  /** The scripts share one scope, and each may use those before it. */
  private static final List<String> SCRIPTS =
      List.of(
          "page.js",
          "selection.js",
          "command.js",
          "bootstrap.js",
          "scores.js",
          "standings.js",
          "plot.js",
          "legend.js",
          "ranking.js",
          "profiles.js",
          "run-times.js",
          "pairs.js",
          "heat-map.js",
          "instance.js",
          "failures.js",
          "boxes.js",
          "metrics.js",
          "start.js");

  private final Snapshot snapshot;
  private final Contents contents;
  private final Scope scope;

  /**
   * All that a page shows.
   *
   * @param notes the notes that hold for any selection
   */
  public record Contents(
      Scope scope,
      Map<String, SolverStyle> styles,
      List<String> notes,
      Ranking ranking,
      Findings findings,
      PageScores scores,
      Explanations explanations,
      Convergence convergence,
      MetricCurves metric,
      List<RunTimeFigure> runTimes) {}

  /** A row of a table: its heading, and its cells. */
  record Cells(String name, List<String> cells) {}

  public Page(Snapshot snapshot, Contents contents) {
    this.snapshot = snapshot;
    this.contents = contents;
    scope = contents.scope;
  }

  public String html(Origin origin) throws IOException {
    Map<String, Object> page = new HashMap<>();
    page.put("name", snapshot.folder().path().getName());
    page.put("summary", summary());
    page.put("notes", contents.notes);
    page.put("figureNotes", Notes.onFigures(scope, contents.findings));
    page.put("any", !scope.solvers().isEmpty());
    page.put(
        "hasOutcomes",
        scope.solvers().stream().anyMatch(each -> scope.counts().of(each).reported() > 0));
    page.put(
        "hasData",
        scope.counts().problems().stream().noneMatch(each -> each.n() == RunKey.UNKNOWN_SIZE));
    page.put("byTargets", scope.scoring().byTargets());
    page.put("hasRunTimes", !contents.runTimes.isEmpty());
    page.put("byForm", scope.byForm());
    page.put("value", scope.observed() ? "observed" : "noise-free");
    page.put("hasBoxes", !contents.findings.boxes().isEmpty());
    addMetric(contents.metric, page);
    addUnimproved(contents.findings.instances(), page);
    page.put("settings", settings());
    page.put("style", Templates.text("page.css"));
    page.put("data", PageData.json(contents, origin));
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

  private static void addMetric(MetricCurves metric, Map<String, Object> page) {
    page.put("metric", metric.name());
    page.put(
        "metricFiles",
        metric.instances().isEmpty()
            ? ""
            : "The folder "
                + Figures.FOLDER
                + "/"
                + MetricFigure.folder(metric)
                + " has "
                + (metric.cut() ? "the first " : "")
                + Words.count(metric.instances().size(), "instance")
                + (metric.cut() ? "; choose others with --problems." : "."));
  }

  private static void addUnimproved(InstanceFacts instances, Map<String, Object> page) {
    List<RunKey> first = instances.firstUnimproved();
    page.put(
        "unimprovedCount", first.isEmpty() ? "" : Words.count(instances.unimproved(), "instance"));
    page.put("unimproved", first.stream().map(RunKey::toString).toList());
    page.put("unimprovedCut", instances.unimproved() > first.size());
  }

  private List<Cells> settings() {
    Manifest manifest = snapshot.manifest();
    List<Cells> rows = new ArrayList<>();
    Map<String, String> settings = new LinkedHashMap<>(manifest.settings());
    settings.keySet().removeAll(Set.of(Setting.TARGETS.key(), Setting.TOLERANCES.key()));
    settings.putAll(SettingsText.byKey(SettingsText.of(scope.asked())));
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
