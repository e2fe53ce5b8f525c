package io.lambo.runner.report.findings;

import io.lambo.runner.execution.parallel.Work;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.scoring.steps.Bundle;
import io.lambo.runner.scoring.steps.Part;
import io.lambo.runner.scoring.steps.Progress;
import io.lambo.runner.scoring.steps.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/**
 * Thins the traces of the runs that the report shows one by one. This work runs on an executor.
 *
 * @param targets the target of each instance that is drawn
 * @param costs what the curves may be drawn against
 * @param stretches the number of intervals that a run is divided into; each keeps at most one point
 */
record ThinnedTraces(
    Set<String> solvers,
    Map<RunKey, Target> targets,
    List<Cost> costs,
    int stretches,
    Scoring scoring)
    implements Work<Bundle, List<Convergence.Run>> {
  /** A curve is drawn to a hundredth of a power of ten, so smaller steps are left out. */
  private static final double RESOLUTION = 100;

  /**
   * A scored point.
   *
   * @param level the level by which the point is scored, which its violation may have raised
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Sample(double[] spent, double value, double violation, double level) {}

  @Override
  public List<Convergence.Run> apply(Bundle bundle, Configuration hadoop) throws IOException {
    List<Convergence.Run> thinned = new ArrayList<>();
    for (Part part : bundle.parts()) {
      try (Progress progress = new Progress(part, hadoop, scoring, Cost.measures(costs))) {
        for (RunRow run = progress.nextRun(); run != null; run = progress.nextRun()) {
          Target target = targets.get(run.key().instance());
          if (target != null && solvers.contains(run.key().solver())) {
            thinned.add(
                thin(
                    run,
                    read(progress, target),
                    target,
                    !run.isImported() && !progress.paysForStart()));
          }
        }
      }
    }
    return thinned;
  }

  private List<Sample> read(Progress progress, Target target) throws IOException {
    List<Sample> samples = new ArrayList<>();
    while (progress.nextPoint()) {
      double f = progress.value();
      double v = progress.violation();
      samples.add(
          new Sample(progress.spent(), f, v, target.shown(f, v, progress.start(), scoring)));
    }
    return samples;
  }

  /**
   * Returns a run's curve. It is the best value so far, unless the run leaves the feasible set. A
   * lower value then need not be a better point, so the curve follows the points in turn.
   */
  private Convergence.Run thin(RunRow run, List<Sample> all, Target target, boolean startIsFree) {
    boolean strays =
        all.stream().anyMatch(sample -> sample.violation > 0)
            || Measure.amount(run.violation()) > 0;
    List<Sample> kept =
        all.isEmpty() ? new ArrayList<>() : onePerStretch(strays ? all : lows(all, target), all);
    if (!kept.isEmpty()) {
      Sample first = kept.get(0);
      if (startIsFree && first.spent[Measure.CALLS.place()] > 0) {
        // The start is known before the solver has paid for it.
        kept.add(
            0,
            new Sample(new double[first.spent.length], first.value, first.violation, first.level));
      }
      // The curve goes on to where the run ended.
      Sample last = strays ? all.get(all.size() - 1) : kept.get(kept.size() - 1);
      boolean hasEnd = strays && run.finalValue() != null && run.violation() != null;
      Sample end =
          hasEnd
              ? new Sample(
                  run.spent(), Measure.amount(run.finalValue()), Measure.amount(run.violation()), 0)
              : new Sample(run.spent(), last.value, last.violation, 0);
      if (addsToCurve(kept.get(kept.size() - 1), end)) {
        kept.add(end);
      }
    }
    double[][] spent = new double[costs.size()][];
    for (int k = 0; k < spent.length; k++) {
      Cost cost = costs.get(k);
      spent[k] =
          Double.isNaN(cost.of(run.spent(), run.key().n()))
              ? new double[0]
              : kept.stream().mapToDouble(sample -> cost.of(sample.spent, run.key().n())).toArray();
    }
    return new Convergence.Run(
        run,
        spent,
        kept.stream().mapToDouble(Sample::value).toArray(),
        strays ? kept.stream().mapToDouble(Sample::violation).toArray() : new double[0]);
  }

  private static boolean addsToCurve(Sample last, Sample end) {
    return end.value != last.value
        || end.violation != last.violation
        || Stream.of(Measure.ITERATIONS, Measure.CALLS)
            .anyMatch(each -> end.spent[each.place()] > last.spent[each.place()]);
  }

  /** Returns the points that are visibly lower than all before them. */
  private static List<Sample> lows(List<Sample> all, Target target) {
    List<Sample> lows = new ArrayList<>();
    double lowest = Double.POSITIVE_INFINITY;
    for (Sample sample : all) {
      double height = Math.ceil(RESOLUTION * Convergence.logGap(sample.value, target));
      if (lows.isEmpty() || height < lowest) {
        lows.add(sample);
        lowest = height;
      }
    }
    return lows;
  }

  /**
   * Divides a run into intervals, and keeps the first point and the lowest of each interval. Later
   * intervals are wider, since most progress comes early. They are measured in iterations if each
   * point has an iteration of its own, and otherwise in epochs or calls.
   */
  private List<Sample> onePerStretch(List<Sample> some, List<Sample> all) {
    int iterations = Measure.ITERATIONS.place();
    boolean byIterations =
        IntStream.range(1, all.size())
            .allMatch(i -> all.get(i).spent[iterations] > all.get(i - 1).spent[iterations]);
    Measure work = Cost.measures(costs).contains(Measure.EPOCHS) ? Measure.EPOCHS : Measure.CALLS;
    int place = byIterations ? iterations : work.place();
    double end = all.get(all.size() - 1).spent[place];
    List<Sample> kept = new ArrayList<>();
    double current = Double.NaN;
    for (int i = 0; i < some.size(); i++) {
      Sample sample = some.get(i);
      double stretch =
          Double.isNaN(end) ? stretch(i, some.size()) : stretch(sample.spent[place], end);
      if (stretch != current || i == 1) {
        kept.add(sample);
      } else if (!(sample.level > kept.get(kept.size() - 1).level)) {
        kept.set(kept.size() - 1, sample);
      }
      current = stretch;
    }
    return kept;
  }

  private double stretch(double place, double end) {
    return end <= stretches ? place : Math.ceil(stretches * Math.sqrt(place / end));
  }
}
