package io.lambo.runner.report.findings;

import io.lambo.runner.execution.Workers;
import io.lambo.runner.feasibility.Merit;
import io.lambo.runner.files.Folder;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.store.KeyedRows;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** What convergence curves need of one file of traces. An executor makes it. */
record ThinnedTraces(List<Run> runs) implements Serializable {

  /** Some points of a run. Iterations and calls are -1 where they are not known. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and there are many thousands.
  record Run(RunKey key, int[] iterations, long[] calls, double[] values) implements Serializable {}

  /** What the merits on an instance with bounds or constraints are measured against. */
  record Reference(Merit merit, double startViolation, double start, double best)
      implements Serializable {}

  /**
   * The runs to draw, the stretches that each is thinned to, and whether the observed value is
   * scored.
   */
  record Wanted(
      Set<String> solvers,
      Set<RunCounts.Sized> problems,
      Set<String> asked,
      int lastReplicate,
      int stretches,
      boolean observed,
      Map<RunKey, Reference> constrained)
      implements Workers.Work<URI, ThinnedTraces> {
    @Override
    public ThinnedTraces apply(URI file, Configuration hadoop) throws IOException {
      Folder source = Folder.of(new Path(file), hadoop);
      ThinnedTraces thinned = new ThinnedTraces(new ArrayList<>());
      Trace trace = new Trace(this, thinned);
      KeyedRows.forEach(
          source.fs(),
          source.path(),
          Stream.of(
                  "iteration",
                  "calls",
                  "f_true",
                  observed ? "f" : "",
                  constrained.isEmpty() ? "" : "violation")
              .filter(column -> !column.isEmpty())
              .toList(),
          trace::add);
      trace.end();
      return thinned;
    }

    private boolean holds(RunKey key) {
      return solvers.contains(key.solver())
          && (asked.contains(key.problem())
              || (key.replicate() <= lastReplicate
                  && problems.contains(new RunCounts.Sized(key.problem(), key.n()))));
    }
  }

  private record Sample(int iteration, long calls, double value) {}

  /** The run that is being read. Its rows stand together and in order. */
  private static final class Trace {
    private final Wanted wanted;
    private final ThinnedTraces out;
    private final List<Sample> lows = new ArrayList<>();
    private @Nullable RunKey key;
    private Sample last = new Sample(0, 0, 0);

    /** Whether each row is an iteration of its own. If not, the calls measure the stretches. */
    private boolean byIterations;

    Trace(Wanted wanted, ThinnedTraces out) {
      this.wanted = wanted;
      this.out = out;
    }

    void add(RunKey next, @Nullable Object[] cells) {
      Sample point =
          new Sample(
              cells[0] instanceof Integer iteration ? iteration : -1,
              cells[1] instanceof Long calls ? calls : -1,
              scored(next, cells));
      if (next.equals(key)) {
        byIterations &= point.iteration > last.iteration;
      } else {
        end();
        key = next;
        byIterations = true;
      }
      last = point;
      if (Double.isFinite(point.value)
          && (lows.isEmpty() || point.value < lows.get(lows.size() - 1).value)) {
        lows.add(point);
      }
    }

    private double scored(RunKey run, @Nullable Object[] cells) {
      Object seen = wanted.observed && cells[3] != null ? cells[3] : cells[2];
      double f = seen instanceof Double value ? value : Double.NaN;
      Reference reference =
          wanted.constrained.isEmpty() ? null : wanted.constrained.get(run.instance());
      if (reference == null || !(cells[cells.length - 1] instanceof Double violation)) {
        return f;
      }
      return run.equals(key)
          ? reference.merit.scored(f, violation, reference.startViolation, reference.best)
          : reference.start;
    }

    /** Keeps the lowest value in each stretch. Those widen, as most of the progress comes early. */
    void end() {
      if (key != null && !lows.isEmpty() && wanted.holds(key)) {
        List<Sample> kept =
            IntStream.range(0, lows.size())
                .filter(i -> i + 1 == lows.size() || stretch(i) < stretch(i + 1))
                .mapToObj(lows::get)
                .toList();
        out.runs.add(
            new Run(
                key,
                kept.stream().mapToInt(Sample::iteration).toArray(),
                kept.stream().mapToLong(Sample::calls).toArray(),
                kept.stream().mapToDouble(Sample::value).toArray()));
      }
      lows.clear();
    }

    private double stretch(int low) {
      double place =
          low == 0 ? 0 : byIterations ? lows.get(low).iteration : (double) lows.get(low).calls;
      double end = byIterations ? last.iteration : (double) last.calls;
      return end <= wanted.stretches ? place : Math.ceil(wanted.stretches * Math.sqrt(place / end));
    }
  }
}
