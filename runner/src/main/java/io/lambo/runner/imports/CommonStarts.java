package io.lambo.runner.imports;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.rows.ImportedRow;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.Observations;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives one start to the traces of an instance that have none in common. In benchopt's curves some
 * solvers take a step before their first point, and in many logs each solver draws its own. The
 * start is then the highest first value, or the one that the directory already has.
 */
final class CommonStarts {
  private final Map<RunKey, Double> starts = new HashMap<>();

  /** The instances whose traces do not begin at one point. */
  private final Set<RunKey> withoutStart = new HashSet<>();

  /**
   * Finds the starts. {@code mayDrawItsOwn} tells whether a solver may have chosen a run's first
   * point.
   */
  CommonStarts(
      List<ImportedRun> runs, Collection<RunRow> stored, Predicate<ImportedRun> mayDrawItsOwn) {
    List<ImportedRun> traces = runs.stream().filter(ImportedRun::isTrace).toList();
    traces.stream()
        .filter(run -> Double.isFinite(run.first().trueValue()))
        .forEach(run -> starts.merge(run.key().instance(), run.first().trueValue(), Math::max));
    Set<RunKey> lambos = new HashSet<>();
    for (RunRow run : stored) {
      if (run.startValue() != null) {
        starts.replace(run.key().instance(), run.startValue());
        if (!run.isImported()) {
          lambos.add(run.key().instance());
        }
      }
    }
    for (ImportedRun run : traces) {
      RunKey instance = run.key().instance();
      if (!lambos.contains(instance)
          && !run.source().restarts()
          && mayDrawItsOwn.test(run)
          && !hasStart(run)) {
        withoutStart.add(instance);
      }
    }
  }

  /**
   * Returns the run, with the common start put before its first point if the run lacks that start.
   */
  ImportedRun complete(ImportedRun run) {
    if (run.source().restarts()) {
      // Each of benchopt's points is a run of its own, so a later one may have taken less time.
      List<ImportedRow> byTime =
          run.points().stream()
              .sorted(
                  Comparator.comparingDouble(ImportedRow::seconds)
                      .thenComparingDouble(ImportedRow::trueValue))
              .toList();
      return afterStart(
          run, IntStream.range(0, byTime.size()).mapToObj(i -> byTime.get(i).at(i + 1)));
    } else if (run.isTrace() && withoutStart.contains(run.key().instance()) && !hasStart(run)) {
      int shift = run.first().iteration() == 0 ? 1 : 0;
      return afterStart(
          run, run.points().stream().map(point -> point.at(point.iteration() + shift)));
    }
    return run;
  }

  /** Returns the problems on which solvers are taken to have drawn their own first points. */
  Set<String> problems() {
    return withoutStart.stream()
        .map(RunKey::problem)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private boolean hasStart(ImportedRun run) {
    return run.first().iteration() == 0
        && Observations.sameStart(start(run), run.first().trueValue());
  }

  private double start(ImportedRun run) {
    return starts.getOrDefault(run.key().instance(), Double.NaN);
  }

  private ImportedRun afterStart(ImportedRun run, Stream<ImportedRow> points) {
    return run.withPoints(
        Stream.concat(Stream.of(run.first().asStart(start(run))), points).toList());
  }
}
