package io.lambo.runner.report.findings;

import io.lambo.runner.execution.parallel.Work;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.scoring.steps.Bundle;
import io.lambo.runner.scoring.steps.Part;
import io.lambo.runner.scoring.steps.Progress;
import io.lambo.runner.scoring.steps.Target;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Thins the traces of the runs that get convergence curves. This work runs on an executor.
 *
 * @param targets the target of each instance that is drawn
 * @param stretches the number of intervals that a run is divided into; each keeps at most one point
 */
record ThinnedTraces(
    Set<String> solvers, Map<RunKey, Target> targets, int stretches, Scoring scoring)
    implements Work<Bundle, List<ThinnedTraces.Run>> {
  private static final List<Measure> AXES = List.of(Measure.ITERATIONS, Measure.CALLS);

  /**
   * The points of a run that remain after thinning. Iterations and calls are -1 where they are not
   * known.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and there are many thousands.
  record Run(RunKey key, End end, int[] iterations, long[] calls, double[] values)
      implements Serializable {}

  /**
   * A run's total iterations and calls, and whether it was imported, from the table {@code runs}.
   */
  record End(@Nullable Integer iterations, @Nullable Long calls, boolean imported)
      implements Serializable {}

  private record Sample(int iteration, long calls, double value) {}

  @Override
  public List<Run> apply(Bundle bundle, Configuration hadoop) throws IOException {
    List<Run> thinned = new ArrayList<>();
    for (Part part : bundle.parts()) {
      try (Progress progress = new Progress(part, hadoop, scoring, AXES)) {
        for (RunRow run = progress.nextRun(); run != null; run = progress.nextRun()) {
          Target target = targets.get(run.key().instance());
          if (target != null && progress.hasTrace() && solvers.contains(run.key().solver())) {
            thin(run, progress, target).ifPresent(thinned::add);
          }
        }
      }
    }
    return thinned;
  }

  /**
   * Divides a run into intervals, and keeps the lowest value in each. Later intervals are wider,
   * since most progress comes early.
   */
  private Optional<Run> thin(RunRow run, Progress progress, Target target) throws IOException {
    List<Sample> lows = new ArrayList<>();
    Sample last = null;
    // The intervals are measured in iterations if each point has an iteration of its own, and
    // otherwise in calls.
    boolean byIterations = true;
    while (progress.nextPoint()) {
      double[] spent = progress.spent();
      Sample point =
          new Sample(
              (int) known(spent, Measure.ITERATIONS),
              known(spent, Measure.CALLS),
              last == null && run.isConstrained()
                  ? target.start()
                  : target.shown(
                      progress.value(),
                      progress.violation(),
                      progress.start(),
                      scoring.feasibility()));
      byIterations &= last == null || point.iteration > last.iteration;
      last = point;
      if (Double.isFinite(point.value)
          && (lows.isEmpty() || point.value < lows.get(lows.size() - 1).value)) {
        lows.add(point);
      }
    }
    if (last == null || lows.isEmpty()) {
      return Optional.empty();
    }
    ToDoubleFunction<Sample> place =
        byIterations ? Sample::iteration : sample -> (double) sample.calls;
    double end = place.applyAsDouble(last);
    IntToDoubleFunction stretch =
        low -> low == 0 ? 0 : stretch(place.applyAsDouble(lows.get(low)), end);
    List<Sample> kept =
        IntStream.range(0, lows.size())
            .filter(
                i ->
                    i + 1 == lows.size() || stretch.applyAsDouble(i) < stretch.applyAsDouble(i + 1))
            .mapToObj(lows::get)
            .toList();
    return Optional.of(
        new Run(
            run.key(),
            new End(run.iterations(), run.calls(), run.isImported()),
            kept.stream().mapToInt(Sample::iteration).toArray(),
            kept.stream().mapToLong(Sample::calls).toArray(),
            kept.stream().mapToDouble(Sample::value).toArray()));
  }

  private double stretch(double place, double end) {
    return end <= stretches ? place : Math.ceil(stretches * Math.sqrt(place / end));
  }

  private static long known(double[] spent, Measure measure) {
    return Double.isNaN(spent[measure.place()]) ? -1 : (long) spent[measure.place()];
  }
}
