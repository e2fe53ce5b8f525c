package io.lambo.runner.report;

import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.store.Manifest;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.Versions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Fills in index.html, which holds its scripts, styles and data. */
final class Page {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
  private static final List<String> SCRIPTS =
      List.of("page.js", "legend.js", "profiles.js", "heat-map.js", "convergence.js", "boxes.js");
  private static final int UNIMPROVED_LISTED = 200;

  private final Results results;
  private final Scope scope;
  private final Map<String, Look> looks;
  private final Findings findings;

  /** A row of a table: its heading, and its cells. */
  record Cells(String name, List<String> cells) {}

  Page(Results results, Scope scope, Map<String, Look> looks, Findings findings) {
    this.results = results;
    this.scope = scope;
    this.looks = looks;
    this.findings = findings;
  }

  String html(Ranking ranking, List<String> notes) throws IOException {
    Map<String, Object> page = new HashMap<>();
    page.put("name", results.folder().path().getName());
    page.put("summary", summary());
    page.put("notes", notes);
    page.put("figureNotes", Notes.onFigures(scope, findings));
    page.put("any", !scope.solvers().isEmpty());
    page.put("tolerances", scope.tolerances().stream().map(Numbers::tolerance).toList());
    page.put("tightest", Numbers.tolerance(scope.tightest()));
    page.put("spread", scope.whole().hasSpread());
    page.put("solvedColumns", scope.tolerances().size() + (scope.whole().hasSpread() ? 1 : 0));
    page.put("ranking", ranking.lines());
    page.put("value", scope.observed() ? "observed" : "noise-free");
    page.put("points", scope.points());
    page.put("hasBoxes", !findings.boxes().isEmpty());
    page.put("boxRemarks", String.join(" ", BoxFigure.remarks(findings.boxes())));
    addFailures(page);
    page.put("settings", settings());
    page.put("style", Templates.text("page.css"));
    page.put("data", PageData.json(scope, looks, findings));
    page.put("echarts", Templates.text(ECHARTS + "dist/echarts.min.js"));
    page.put("scripts", SCRIPTS.stream().map(Templates::text).toList());
    return Templates.fill("index.html", page);
  }

  private String summary() {
    Census census = scope.census();
    return String.join(
        " · ",
        Numbers.of(scope.solvers().size(), "solver"),
        Numbers.of(census.problems().size(), "problem"),
        Numbers.of(scope.forms().size(), "form"),
        Numbers.of(scope.whole().replicates(), "replicate"),
        Numbers.of(scope.whole().instances(), "instance"),
        Numbers.of(scope.solvers().stream().mapToLong(each -> census.of(each).runs).sum(), "run"));
  }

  private void addFailures(Map<String, Object> page) throws IOException {
    Set<String> statuses = new TreeSet<>();
    scope.solvers().forEach(solver -> statuses.addAll(scope.census().of(solver).statuses.keySet()));
    List<Cells> counts = new ArrayList<>();
    for (String solver : scope.solvers()) {
      Map<String, Integer> own = scope.census().of(solver).statuses;
      counts.add(
          new Cells(
              solver,
              statuses.stream()
                  .map(status -> Numbers.whole(own.getOrDefault(status, 0)))
                  .toList()));
    }
    page.put("statuses", statuses);
    page.put("statusCounts", counts);
    Endings endings = new Endings(results, scope.solvers());
    page.put("reasons", endings.lines());
    page.put("hasReasons", !endings.lines().isEmpty());
    page.put("unlisted", endings.unlisted() == 0 ? "" : Numbers.of(endings.unlisted(), "more run"));
    List<RunKey> unimproved = findings.convergence().unimproved();
    page.put(
        "unimprovedCount", unimproved.isEmpty() ? "" : Numbers.of(unimproved.size(), "instance"));
    page.put(
        "unimproved", unimproved.stream().limit(UNIMPROVED_LISTED).map(RunKey::toString).toList());
    page.put("unimprovedCut", unimproved.size() > UNIMPROVED_LISTED);
  }

  private List<Cells> settings() {
    Manifest manifest = results.manifest();
    List<Cells> rows = new ArrayList<>();
    manifest.settings().forEach((key, value) -> rows.add(new Cells(key, List.of(value))));
    rows.add(new Cells("forms", List.of(String.join(", ", scope.forms()))));
    manifest
        .plugIns()
        .forEach((name, jar) -> rows.add(new Cells(name, List.of("jar digest " + jar))));
    manifest
        .writers()
        .forEach(each -> rows.add(new Cells("runs written by", List.of(each.toString()))));
    rows.add(new Cells("report written by", List.of(Versions.current().toString())));
    rows.add(new Cells("fingerprint of the results", List.of(results.fingerprint())));
    return rows;
  }
}
