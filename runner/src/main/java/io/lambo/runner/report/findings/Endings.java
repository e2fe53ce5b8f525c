package io.lambo.runner.report.findings;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.text.NaturalOrder;
import io.lambo.solver.Status;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How the shown solvers' runs ended, and why those that did not converge stopped. */
public final class Endings {
  private static final int LISTED = 100;
  private static final int KEPT = 10_000;
  private static final int LONGEST_MESSAGE = 500;
  private static final Pattern ITERATION = Pattern.compile("(?<=iteration )\\d+");

  /** The statuses of failures, gravest first. */
  private static final List<String> GRAVEST =
      List.of(RunRow.ERROR, "non_finite", "timeout", "stalled");

  private final Map<List<String>, Reason> reasons = new HashMap<>();
  private final Scope scope;
  private int failed;

  /** The runs that ended with one status and message. */
  private static final class Reason {
    private final Map<String, Integer> bySolver = new HashMap<>();
    private RunRow example;
    private int runs;

    Reason(RunRow first) {
      example = first;
    }

    void add(RunRow run) {
      runs++;
      bySolver.merge(run.key().solver(), 1, Integer::sum);
      if (RunKey.ORDER.compare(run.key(), example.key()) < 0) {
        example = run;
      }
    }

    int gravity() {
      int place = GRAVEST.indexOf(example.status());
      return place < 0 ? GRAVEST.size() : place;
    }
  }

  /** One row of the table of reasons. */
  public record Line(String status, String message, int runs, String solvers, String example) {}

  public Endings(Snapshot snapshot, Scope scope) throws IOException {
    Set<String> shown = Set.copyOf(scope.solvers());
    this.scope = scope;
    snapshot.forEachRun(
        run -> {
          boolean fine =
              Set.of(Status.CONVERGED.label(), RunRow.IMPORTED, RunRow.REPORTED_SOLVED)
                  .contains(run.status());
          if (!fine
              && shown.contains(run.key().solver())
              && scope.counts().instances().contains(run.key().instance())) {
            add(run);
          }
        });
  }

  public List<Line> lines() {
    return reasons.values().stream()
        .sorted(
            Comparator.comparingInt(Reason::gravity)
                .thenComparingInt(reason -> -reason.runs)
                .thenComparing(reason -> reason.example.key(), RunKey.ORDER))
        .limit(LISTED)
        .map(
            reason ->
                new Line(
                    reason.example.status(),
                    message(reason.example),
                    reason.runs,
                    reason.bySolver.entrySet().stream()
                        .sorted(Map.Entry.comparingByKey(NaturalOrder.OF_NAMES))
                        .map(each -> scope.label(each.getKey()) + " (" + each.getValue() + ")")
                        .collect(Collectors.joining(", ")),
                    reason.example.key().toString()))
        .toList();
  }

  /** Returns the number of failed runs whose reason has no line. */
  public int unlisted() {
    return failed - lines().stream().mapToInt(Line::runs).sum();
  }

  private void add(RunRow run) {
    failed++;
    List<String> key = List.of(run.status(), message(run));
    if (reasons.size() < KEPT || reasons.containsKey(key)) {
      reasons.computeIfAbsent(key, unused -> new Reason(run)).add(run);
    }
  }

  /** The same reason at another iteration is the same reason. */
  private static String message(RunRow run) {
    String message = ITERATION.matcher(run.message()).replaceAll("k");
    return message.length() > LONGEST_MESSAGE
        ? message.substring(0, LONGEST_MESSAGE) + "…"
        : message;
  }
}
