package io.lambo.runner.execution;

import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.Conditions;
import io.lambo.runner.experiment.RunKey;
import io.lambo.solver.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps class loading and a cold JVM off the clock. A solver's first run in a JVM is made as usual,
 * and its beginning is then made again. The times are those of the repeat, and all else is the
 * first's.
 */
final class FirstUse {
  private static final Duration REPEATED = Duration.ofMillis(250);
  private static final Map<ClassLoader, Set<String>> WARM =
      Collections.synchronizedMap(new WeakHashMap<>());

  private FirstUse() {}

  static Outcome run(RunKey key, Conditions conditions, Catalog catalog, Watchdog watchdog)
      throws InterruptedException {
    Set<String> warm =
        WARM.computeIfAbsent(catalog.loader(), unused -> ConcurrentHashMap.newKeySet());
    List<String> uses = List.of("solver " + key.solver(), "form " + key.form());
    boolean cold = !warm.containsAll(uses);
    Outcome first = watchdog.run(new Solve(key, conditions, catalog, row -> {}));
    if (!cold || first.run().isError() || first.run().status().equals(Status.TIMEOUT.label())) {
      return first;
    }
    warm.addAll(uses);
    return retimed(
        first,
        watchdog.run(new Solve(key, conditions.withTimeout(REPEATED), catalog, row -> {})).trace());
  }

  /**
   * Rows past the repeat, or past where it took another path, gain what the last shared row did.
   */
  static Outcome retimed(Outcome first, List<TraceRow> repeat) {
    List<TraceRow> rows = new ArrayList<>();
    double saved = 0;
    boolean same = true;
    for (TraceRow row : first.trace()) {
      TraceRow again = rows.size() < repeat.size() ? repeat.get(rows.size()) : null;
      same =
          same
              && again != null
              && again.counts().equals(row.counts())
              && Double.compare(again.trueValue(), row.trueValue()) == 0;
      saved = same && again != null ? row.seconds() - again.seconds() : saved;
      double seconds =
          Math.max(row.seconds() - saved, rows.isEmpty() ? 0 : rows.get(rows.size() - 1).seconds());
      rows.add(
          new TraceRow(
              row.iteration(),
              row.f(),
              row.trueValue(),
              row.gradientNorm(),
              row.trial(),
              row.counts(),
              seconds));
    }
    RunRow run = first.run();
    return new Outcome(
        run.withSeconds(Objects.requireNonNull(run.seconds()) - saved), rows, first.newtonErrors());
  }
}
