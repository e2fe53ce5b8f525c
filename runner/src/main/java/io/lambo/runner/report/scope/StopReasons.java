package io.lambo.runner.report.scope;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.solver.Status;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Why the runs that did not converge stopped, by status and message. */
public final class StopReasons implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The most reasons that are kept. Those that sort last are dropped, so the counts of the
   * remaining ones are exact.
   */
  private static final int KEPT = 10_000;

  private static final int LONGEST_MESSAGE = 500;
  private static final Pattern ITERATION = Pattern.compile("(?<=iteration )\\d+");
  private static final Set<String> FINE =
      Set.of(
          Status.CONVERGED.label(), RunRow.IMPORTED, RunRow.REPORTED_SOLVED, RunRow.REPORTED_VALUE);

  /** The statuses of failures, gravest first. */
  private static final List<String> GRAVEST =
      List.of(RunRow.ERROR, "non_finite", "timeout", "stalled");

  private final TreeMap<Reason, Map<String, Runs>> reasons = new TreeMap<>();
  private final Map<String, Integer> failed = new HashMap<>();

  /** A status and a message with which runs stopped. Reasons sort with the gravest status first. */
  public record Reason(int gravity, String status, String message)
      implements Comparable<Reason>, Serializable {
    private static final Comparator<Reason> ORDER =
        Comparator.comparingInt(Reason::gravity)
            .thenComparing(Reason::status)
            .thenComparing(Reason::message);

    @Override
    public int compareTo(Reason other) {
      return ORDER.compare(this, other);
    }
  }

  /** A number of runs, with the first of them as an example. */
  public record Runs(int count, RunKey example) implements Serializable {
    /** Returns the sum of both counts, with the example that sorts first. */
    public Runs plus(Runs more) {
      boolean earlier = RunKey.ORDER.compare(more.example, example) < 0;
      return new Runs(count + more.count, earlier ? more.example : example);
    }
  }

  /** Returns the runs of each reason, by solver. */
  public Map<Reason, Map<String, Runs>> all() {
    return Collections.unmodifiableMap(reasons);
  }

  /** Returns the number of a solver's runs that did not converge. */
  public int failed(String solver) {
    return failed.getOrDefault(solver, 0);
  }

  void add(RunRow run) {
    if (!FINE.contains(run.status())) {
      failed.merge(run.key().solver(), 1, Integer::sum);
      int gravity = GRAVEST.indexOf(run.status());
      add(
          new Reason(gravity < 0 ? GRAVEST.size() : gravity, run.status(), general(run.message())),
          run.key().solver(),
          new Runs(1, run.key()));
    }
  }

  private void add(Reason reason, String solver, Runs runs) {
    reasons.computeIfAbsent(reason, unused -> new HashMap<>()).merge(solver, runs, Runs::plus);
    if (reasons.size() > KEPT) {
      reasons.pollLastEntry();
    }
  }

  void merge(StopReasons other) {
    other.failed.forEach((solver, runs) -> failed.merge(solver, runs, Integer::sum));
    other.reasons.forEach(
        (reason, bySolver) -> bySolver.forEach((solver, runs) -> add(reason, solver, runs)));
  }

  /**
   * Replaces iteration numbers in a message by k, so that the same reason at different iterations
   * is counted together. Long messages are cut short.
   */
  private static String general(String given) {
    String message =
        given.contains("iteration ") ? ITERATION.matcher(given).replaceAll("k") : given;
    return message.length() > LONGEST_MESSAGE
        ? message.substring(0, LONGEST_MESSAGE) + "…"
        : message;
  }
}
