package io.lambo.runner.workflow.planning;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Instance;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.problems.Traits;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.CurrentVersions;
import io.lambo.runner.recording.versions.Observations;
import io.lambo.runner.store.Snapshot;
import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The last guard against mixing two problems of one name: runs whose values at the start differ are
 * never scored together.
 */
final class StartChecks {
  private static final String ADVICE =
      "; use another --out, or take those runs out with the command remove";

  private StartChecks() {}

  /**
   * Describes how a problem's start value now differs from the one in its stored runs, checking one
   * run of each size. The result is empty if they agree.
   */
  static Optional<String> change(Collection<RunRow> runs, Request request) {
    Map<Integer, RunRow> bySize = new TreeMap<>();
    for (RunRow run : runs) {
      bySize.merge(
          run.key().n(), run, (a, b) -> RunKey.ORDER.compare(a.key(), b.key()) < 0 ? a : b);
    }
    for (RunRow run : bySize.values()) {
      double stored = Objects.requireNonNull(run.startValue());
      try {
        double now = startValue(run, request);
        if (!Observations.sameStart(stored, now)) {
          return Optional.of(Observations.describeStarts(stored, now));
        }
      } catch (RuntimeException e) {
        // The problem's new runs will throw the same exception, and be stored as errors.
      }
    }
    return Optional.empty();
  }

  /**
   * Refuses to bring back earlier runs whose start values differ from those of the runs that they
   * would be scored with.
   */
  static void checkReturning(List<RunRow> returning, Snapshot snapshot, CurrentVersions after)
      throws IOException {
    Observations starts = new Observations();
    returning.forEach(starts::addStart);
    for (RunRow run : returning.isEmpty() ? List.<RunRow>of() : snapshot.runsOf(after)) {
      if (starts.contradictsStart(run)) {
        throw new BadInput(
            "the run of "
                + run.key()
                + " starts at f = "
                + run.startValue()
                + ", and a run that would come back starts elsewhere, so they cannot be scored"
                + " together"
                + ADVICE);
      }
    }
  }

  /** Refuses new runs beside imported ones that were made on another problem of the same name. */
  static void checkImported(List<RunRow> imported, List<RunKey> requested, Request request) {
    if (imported.isEmpty()) {
      return;
    }
    Set<RunKey> unchecked =
        requested.stream().map(RunKey::instance).collect(Collectors.toCollection(HashSet::new));
    for (RunRow run : imported) {
      if (!run.isReported() && unchecked.remove(run.key().instance())) {
        checkTrace(run, request);
      }
    }
  }

  private static void checkTrace(RunRow run, Request request) {
    RunKey key = run.key();
    if (Traits.of(request.catalog().problem(key.problem()), key.n()).isConstrained()) {
      throw new BadInput(
          "the imported run of "
              + key
              + " does not say how far it violates that problem's bounds or constraints"
              + ADVICE);
    }
    double ours = startValue(run, request);
    if (!Observations.sameStart(ours, Objects.requireNonNull(run.startValue()))) {
      throw new BadInput(
          "the imported run of "
              + key
              + " starts at f = "
              + run.startValue()
              + ", and this one would start at "
              + ours
              + ADVICE);
    }
  }

  private static double startValue(RunRow run, Request request) {
    return new Instance(run.key(), request.conditions(), request.catalog()).startValue();
  }
}
