package io.lambo.runner.scoring.steps;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.grid.feasibility.Feasibility;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.KeyedRows;
import io.lambo.runner.store.RunColumns;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The first step of scoring: the scored points of each run in a part, with their values, their
 * violations and what had been spent. Nothing else decides which rows of a trace count, or by which
 * value.
 */
public final class Progress implements Closeable {
  private static final int F_TRUE = 0;
  private static final int F = 1;
  private static final int VIOLATION = 2;
  private static final int GRADIENT_NORM = 3;
  private static final int FIRST_MEASURE = 4;

  private final Part part;
  private final boolean observed;
  private final List<Measure> measures;
  private final KeyedRows runs;
  private final @Nullable KeyedRows traces;

  /**
   * Runs that were read while looking for the run of a trace. They are few, since both files mostly
   * have the same order.
   */
  private final Map<RunKey, RunRow> passed = new LinkedHashMap<>();

  /** The run of the row of traces that has been read and not yet taken. */
  private @Nullable RunKey ahead;

  private @Nullable RunKey current;
  private Feasibility.Start start = new Feasibility.Start(Double.NaN, 0);
  private double startGradientNorm;
  private boolean paysForStart;
  private final @Nullable Object[] row;

  /** Opens a part, and reads only these measures of each point. */
  public Progress(Part part, Configuration hadoop, Scoring scoring, List<Measure> measures)
      throws IOException {
    this.part = part;
    this.measures = measures;
    observed = scoring.observed();
    // A column that no file has reads as null, and costs nothing.
    List<String> columns =
        new ArrayList<>(
            List.of(
                "f_true",
                observed ? "f" : "unread",
                "violation",
                measures.isEmpty() ? "unread too" : "grad_norm"));
    measures.forEach(each -> columns.add(each == Measure.ITERATIONS ? "iteration" : each.label()));
    row = new Object[columns.size()];
    runs = KeyedRows.open(part.runs(), hadoop, KeyedRows.withVersions(RunColumns.names()));
    URI file = part.traces();
    traces = file == null ? null : KeyedRows.open(file, hadoop, KeyedRows.withVersions(columns));
    ahead = traces == null ? null : part.next(traces);
  }

  /** Moves to the next run and returns it, or null at the end. */
  public @Nullable RunRow nextRun() throws IOException {
    skipToEnd();
    current = ahead;
    Arrays.fill(row, null);
    if (current == null) {
      start = new Feasibility.Start(Double.NaN, 0);
      return passed.isEmpty() ? readRun() : passed.remove(passed.keySet().iterator().next());
    }
    RunRow run = find(current);
    paysForStart =
        measures.contains(Measure.CALLS) && BbobProblem.named(current.problem()).isPresent();
    double first = value(Objects.requireNonNull(traces).cells());
    startGradientNorm = Measure.amount(traces.cells()[GRADIENT_NORM]);
    start =
        new Feasibility.Start(
            Double.isFinite(first) ? first : Double.NaN,
            Objects.requireNonNullElse(run.startViolation(), 0.0));
    return run;
  }

  /** Whether the run has a trace. */
  public boolean hasTrace() {
    return current != null;
  }

  /** Whether the start counts only if the solver has evaluated it, as in COCO. */
  public boolean paysForStart() {
    return paysForStart;
  }

  public Feasibility.Start start() {
    return start;
  }

  /**
   * Moves to the run's next scored point, if it has one. A point that was only reported has no
   * value, and one that is not finite scores nothing.
   */
  public boolean nextPoint() throws IOException {
    while (traces != null && ahead != null && ahead.equals(current)) {
      System.arraycopy(traces.cells(), 0, row, 0, row.length);
      ahead = part.next(traces);
      if (Double.isFinite(value()) && !(paysForStart && spent(Measure.CALLS) == 0)) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the run's last row, scored or not. */
  private void skipToEnd() throws IOException {
    boolean more = true;
    while (more) {
      more = nextPoint();
    }
  }

  /** Returns the value that is scored at the point. */
  public double value() {
    return value(row);
  }

  /** Where a solver saw no value, the noise-free one stands in. */
  private double value(@Nullable Object[] cells) {
    return Measure.amount(observed && cells[F] != null ? cells[F] : cells[F_TRUE]);
  }

  public double violation() {
    return row[VIOLATION] instanceof Double known ? known : 0;
  }

  /** Returns the gradient norm at the run's start, or NaN. It is read only along with measures. */
  double startGradientNorm() {
    return startGradientNorm;
  }

  /** Returns how much of one of the measures had been spent at the point, or NaN. */
  double spent(Measure measure) {
    return Measure.amount(row[FIRST_MEASURE + measures.indexOf(measure)]);
  }

  /** Returns what had been spent at the point, as {@link Cost#of} takes it. */
  public double[] spent() {
    return Measure.amounts(measures, row, FIRST_MEASURE);
  }

  @Override
  public void close() throws IOException {
    try (runs) {
      if (traces != null) {
        traces.close();
      }
    }
  }

  private RunRow find(RunKey key) throws IOException {
    RunRow found = passed.remove(key);
    while (found == null) {
      RunRow run = readRun();
      if (run == null) {
        throw new IOException(
            part.traces() + " is damaged: it has a trace of " + key + " without its run");
      } else if (run.key().equals(key)) {
        found = run;
      } else {
        passed.put(run.key(), run);
      }
    }
    return found;
  }

  private @Nullable RunRow readRun() throws IOException {
    RunKey key = part.next(runs);
    return key == null ? null : RunColumns.row(key, runs.cells());
  }
}
