package io.lambo.runner.report.findings;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.lambo.runner.execution.SparkWorkers;
import io.lambo.runner.execution.Workers;
import io.lambo.runner.feasibility.Merit;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.scoring.Tables;
import io.lambo.runner.session.Session;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import io.lambo.runner.threads.Threads;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Future;

/**
 * The convergence curves, and the instances that have none because no solver improved on them.
 *
 * @param instances those with a curve, in the order of their names
 */
public record Convergence(List<Drawn> instances, List<RunKey> unimproved) {
  /** The bottom of the axis, as a power of ten. The best run's gap of 0 is drawn there. */
  public static final int FLOOR = -12;

  /** One instance, as the page takes it. */
  public record Drawn(
      String problem,
      int n,
      String form,
      int replicate,
      double start,
      double best,
      List<Run> runs) {}

  /**
   * The best value so far along one run, in short whole numbers to keep the page small.
   *
   * @param iterations the iteration of each point, or -1 where the solver reports none
   * @param calls the calls at each point, or -1 where they are not known
   * @param gaps 100 log₁₀((f − f_best) / (f_start − f_best))
   */
  public record Run(
      String solver,
      List<Integer> iterations,
      List<Long> calls,
      List<Integer> gaps,
      @JsonIgnore List<Double> values) {}

  /** The value at the start of an instance, and f_best. */
  private record Extremes(double start, double best) {}

  /**
   * Has the executors thin the traces, which waits for the scores only if there are merits to work
   * out.
   */
  public static Convergence of(
      Snapshot snapshot, Future<Snapshot> scored, Scope scope, Session session) throws IOException {
    if (scope.counts().solvers().stream()
        .map(scope.counts()::of)
        .allMatch(tally -> tally.reported() == tally.runs())) {
      return new Convergence(List.of(), List.of());
    }
    Workers workers = new SparkWorkers(session.context(), snapshot.folder().fs().getConf());
    List<ThinnedTraces> files =
        workers.map(
            snapshot.files(Table.TRACES).stream().map(file -> file.toUri()).toList(),
            new ThinnedTraces.Wanted(
                Set.copyOf(scope.solvers()),
                Set.copyOf(scope.problems()),
                Set.copyOf(scope.options().convergence()),
                Collections.max(scope.replicates()),
                scope.points(),
                scope.observed(),
                references(snapshot, scored, session)));
    Map<RunKey, Extremes> improved = improved(new Tables(session, Threads.result(scored)));
    Map<RunKey, ThinnedTraces.Run> thinned = new HashMap<>();
    files.forEach(file -> file.runs().forEach(run -> thinned.put(run.key(), run)));
    Map<RunKey, Drawn> drawn = new TreeMap<>(RunKey.ORDER);
    snapshot.forEachRun(
        row -> {
          ThinnedTraces.Run run = thinned.get(row.key());
          Extremes ends = improved.get(row.key().instance());
          if (run != null
              && ends != null
              && scope.counts().instances().contains(row.key().instance())) {
            Drawn instance =
                drawn.computeIfAbsent(
                    row.key().instance(),
                    key ->
                        new Drawn(
                            key.problem(),
                            key.n(),
                            key.form(),
                            key.replicate(),
                            ends.start(),
                            ends.best(),
                            new ArrayList<>()));
            instance.runs().add(run(run, row, instance));
          }
        });
    drawn.values().forEach(each -> each.runs().sort(Comparator.comparing(Run::solver)));
    return new Convergence(
        List.copyOf(drawn.values()),
        scope.counts().instances().stream()
            .filter(key -> !improved.containsKey(key) && !scope.counts().isReported(key))
            .sorted(RunKey.ORDER)
            .toList());
  }

  private static Map<RunKey, ThinnedTraces.Reference> references(
      Snapshot snapshot, Future<Snapshot> scored, Session session) throws IOException {
    Map<RunKey, ThinnedTraces.Reference> references = new HashMap<>();
    if (snapshot.hasConstrainedRuns()) {
      Merit merit = snapshot.manifest().scoring().merit();
      Map<RunKey, Extremes> improved = improved(new Tables(session, Threads.result(scored)));
      snapshot.forEachRun(
          run -> {
            Extremes ends = improved.get(run.key().instance());
            Double violation = run.startViolation();
            if (ends != null && violation != null) {
              references.put(
                  run.key().instance(),
                  new ThinnedTraces.Reference(merit, violation, ends.start(), ends.best()));
            }
          });
    }
    return references;
  }

  private static Map<RunKey, Extremes> improved(Tables tables) throws IOException {
    Map<RunKey, Extremes> improved = new HashMap<>();
    tables.forEach(
        Table.INSTANCES,
        List.of("improved", "f_start", "f_best"),
        (instance, cells) -> {
          if (Boolean.TRUE.equals(cells[0])
              && cells[1] instanceof Double start
              && cells[2] instanceof Double best) {
            improved.put(instance, new Extremes(start, best));
          }
        });
    return improved;
  }

  private static Run run(ThinnedTraces.Run points, RunRow row, Drawn instance) {
    Run run =
        new Run(
            row.key().solver(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    boolean silent = row.iterations() == null && !row.isImported();
    int lowest = Integer.MAX_VALUE;
    for (int i = 0; i < points.values().length; i++) {
      double gap = (points.values()[i] - instance.best()) / (instance.start() - instance.best());
      // Rounding up keeps a run from seeming to reach a tolerance that it just missed.
      int scaled = (int) Math.ceil(100 * Math.max(FLOOR, Math.log10(gap)));
      if (scaled < lowest) {
        lowest = scaled;
        add(run, silent ? -1 : points.iterations()[i], points.calls()[i], lowest);
        run.values().add(points.values()[i]);
      }
    }
    // The curve goes on to where the run ended.
    Integer end = row.iterations();
    if (silent
        ? !run.calls().contains(row.calls())
        : end != null && !run.iterations().contains(end)) {
      add(
          run,
          Objects.requireNonNullElse(end, -1),
          Objects.requireNonNullElse(row.calls(), -1L),
          lowest);
      run.values().add(points.values()[points.values().length - 1]);
    }
    return run;
  }

  private static void add(Run run, int iteration, long calls, int gap) {
    run.iterations().add(iteration);
    run.calls().add(calls);
    run.gaps().add(gap);
  }
}
