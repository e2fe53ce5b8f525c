package io.lambo.runner.report.findings;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.StopReasons;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Why the shown solvers' runs stopped, where they did not converge.
 *
 * @param unlisted the number of unconverged runs whose reason is not among the lines
 */
public record Endings(List<Line> lines, int unlisted) {
  private static final int LISTED = 100;

  /** One row of the table of reasons. */
  public record Line(String status, String message, int runs, String solvers, String example) {}

  private record Shown(StopReasons.Reason reason, StopReasons.Runs runs, String solvers) {}

  public static Endings of(Scope scope) {
    StopReasons reasons = scope.counts().reasons();
    List<Line> lines =
        reasons.all().entrySet().stream()
            .flatMap(each -> shown(each.getKey(), each.getValue(), scope).stream())
            .sorted(
                Comparator.<Shown>comparingInt(each -> each.reason.gravity())
                    .thenComparingInt(each -> -each.runs.count())
                    .thenComparing(each -> each.runs.example(), RunKey.ORDER))
            .limit(LISTED)
            .map(
                each ->
                    new Line(
                        each.reason.status(),
                        each.reason.message(),
                        each.runs.count(),
                        each.solvers,
                        each.runs.example().toString()))
            .toList();
    int failed = scope.solvers().stream().mapToInt(reasons::failed).sum();
    return new Endings(lines, failed - lines.stream().mapToInt(Line::runs).sum());
  }

  private static Optional<Shown> shown(
      StopReasons.Reason reason, Map<String, StopReasons.Runs> bySolver, Scope scope) {
    Map<String, StopReasons.Runs> shown = new LinkedHashMap<>();
    for (String solver : scope.solvers()) {
      StopReasons.Runs runs = bySolver.get(solver);
      if (runs != null) {
        shown.put(solver, runs);
      }
    }
    String solvers =
        shown.entrySet().stream()
            .map(each -> scope.label(each.getKey()) + " (" + each.getValue().count() + ")")
            .collect(Collectors.joining(", "));
    return shown.values().stream()
        .reduce(StopReasons.Runs::plus)
        .map(runs -> new Shown(reason, runs, solvers));
  }
}
