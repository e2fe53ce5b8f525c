package io.lambo.runner.recording;

import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.feasibility.Merit;
import io.lambo.runner.grid.feasibility.ParetoFront;
import io.lambo.runner.recording.points.Evaluation;
import io.lambo.runner.recording.rows.CallCounts;
import io.lambo.runner.recording.rows.Improvements;
import io.lambo.runner.recording.rows.TraceRow;
import io.lambo.solver.Trial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one run: the start, each report, and each scored point that no earlier one beats in
 * both value and violation. A point that is scored and reported in turn, in either order, has one
 * row, with the costs at which it was scored. So the last row stays open until the next one begins.
 *
 * <p>On a BBOB function only the start and the {@link Improvements} are kept, and the start counts
 * as found only if the solver evaluates it.
 */
final class Trace {
  /** Values that differ by this share or less may differ by rounding alone. */
  private static final double ROUNDING = 1e-12;

  /** A violation that is too small to be penalised can lower f by about this share. */
  private static final double UNPENALISED_GAIN = 1e-8;

  private final NoiseFreeValues truth;
  private final Consumer<TraceRow> log;
  private final List<TraceRow> closed = Collections.synchronizedList(new ArrayList<>());
  private final Row start;
  private volatile @Nullable Row open;
  private Row last;
  private Row lowest;
  private Row lowestTrue;
  private @Nullable Row iterate;
  private final double startViolation;
  private final ParetoFront trueFront = new ParetoFront();
  private final ParetoFront seenFront = new ParetoFront();

  // The least merits, which without bounds and constraints are the least values.
  private double leastTrue = Double.POSITIVE_INFINITY;
  private double leastSeen = Double.POSITIVE_INFINITY;
  private int lastReport;
  private boolean keepsReports = true;

  // The same since the solver was last started.
  private double leastTrueSinceStart = Double.POSITIVE_INFINITY;
  private double leastSeenSinceStart = Double.POSITIVE_INFINITY;

  private final @Nullable Improvements improvements;

  /** The latest improvement, if it was not kept. It ends the trace unless another follows. */
  private volatile @Nullable Row passedOver;

  /** A point, with what is known there. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record EvaluatedPoint(double[] x, Evaluation evaluation) {}

  private static final class Row {
    final double[] x;
    Evaluation evaluation;
    int iteration;
    boolean reported;
    boolean scored;
    double f = Double.NaN;
    @Nullable Trial trial;
    CallCounts counts = CallCounts.NONE;
    double seconds;

    Row(double[] x, Evaluation evaluation, int iteration) {
      this.x = x.clone();
      this.evaluation = evaluation;
      this.iteration = iteration;
    }

    boolean isAt(long fingerprint) {
      return evaluation.fingerprint == fingerprint;
    }

    boolean isIterate() {
      return reported && iteration > 0;
    }

    /** Returns the value that {@code score-on = f} scores. */
    double seen() {
      return Double.isNaN(f) ? evaluation.trueValue : f;
    }

    TraceRow toTraceRow(boolean constrained) {
      return new TraceRow(
          iteration,
          reported,
          f,
          scored ? evaluation.knownValue() : null,
          scored && constrained && !Double.isNaN(evaluation.violation)
              ? evaluation.violation
              : null,
          scored ? evaluation.gradientNorm : Double.NaN,
          trial,
          counts,
          seconds);
    }
  }

  /** Begins with the start, whose value every run gets for nothing. */
  Trace(
      double[] x,
      NoiseFreeValues truth,
      @Nullable Improvements improvements,
      Consumer<TraceRow> log) {
    this.improvements = improvements;
    this.truth = truth;
    this.log = log;
    start = new Row(x, new Evaluation(Evaluation.fingerprint(x)), 0);
    start.scored = true;
    startViolation = truth.startViolation();
    start.evaluation.violation = startViolation;
    open = start;
    last = start;
    lowest = start;
    lowestTrue = start;
  }

  /** Scores a point, whose noise-free value must be known by the time its row is closed. */
  void score(double[] x, Evaluation evaluation, CallCounts counts, double seconds) {
    boolean awaited =
        open != null && last.isAt(evaluation.fingerprint) && (last.iteration == 0 || !last.scored);
    Row row = awaited ? last : begin(x, evaluation, lastReport + 1);
    evaluation.scored = true;
    row.evaluation = evaluation;
    row.scored = true;
    row.counts = counts;
    row.seconds = seconds;
    row.f = Double.isNaN(row.f) ? evaluation.seen : row.f;
  }

  /** Numbers a point. It has values only if it has been scored, so a report improves no score. */
  void report(
      EvaluatedPoint point,
      int iteration,
      @Nullable Trial trial,
      CallCounts counts,
      double seconds) {
    lastReport = iteration;
    if (iteration == 0) {
      start.reported = true;
      return;
    }
    Evaluation evaluation = point.evaluation();
    if (!awaitsReport(evaluation.fingerprint, iteration)) {
      Row row = begin(point.x(), evaluation, iteration);
      row.scored = evaluation.scored;
      row.f = evaluation.seenWhenScored;
      row.counts = counts;
      row.seconds = seconds;
    }
    last.reported = true;
    last.trial = trial;
  }

  /** Drops the reports of other points from now on, since a run in batches makes very many. */
  void keepOnlyScoredReports() {
    keepsReports = false;
  }

  /** Whether this is the point that was scored last, in this iteration. */
  boolean awaitsReport(long fingerprint, int iteration) {
    return last.isAt(fingerprint) && last.iteration == iteration && !last.reported;
  }

  boolean isAt(Evaluation evaluation) {
    return last.isAt(evaluation.fingerprint);
  }

  /** Whether the last row is at this point, and has been scored. */
  boolean hasJustScored(Evaluation evaluation) {
    return isAt(evaluation) && last.scored && last.iteration > 0;
  }

  boolean isAtStart() {
    return last.iteration == 0;
  }

  /**
   * Whether no point since the solver was started is lower than the last, by the noise-free value
   * or by the seen one.
   */
  boolean isAtLowest() {
    return trueMerit(last.evaluation)
            <= leastTrueSinceStart
                + (truth.isConstrained() ? UNPENALISED_GAIN : ROUNDING)
                    * Math.abs(leastTrueSinceStart)
        || seenMerit(last) <= leastSeenSinceStart;
  }

  /** Returns what is known at the lowest point or the last iterate, which are never forgotten. */
  @Nullable Evaluation find(long fingerprint) {
    Row row = iterate != null && iterate.isAt(fingerprint) ? iterate : lowest;
    return row.isAt(fingerprint) && row.evaluation.scored ? row.evaluation : null;
  }

  /**
   * Returns the lowest point that the solver has seen, or with {@code preferIterate} its last
   * scored iterate.
   */
  EvaluatedPoint current(boolean preferIterate) {
    Row row = last.scored && isBetter(last, lowest) ? last : lowest;
    if (preferIterate) {
      row = last.scored && last.isIterate() ? last : iterate == null ? row : iterate;
    }
    return new EvaluatedPoint(row.x, row.evaluation);
  }

  /**
   * Whether the problem has noise of its own. A lucky draw would be the lowest value, so that is
   * checked.
   */
  boolean showsNoise() {
    return truth.isNoisy(lowestTrue.x, lowestTrue.evaluation, start.evaluation.trueValue);
  }

  /** Whether the start has no finite value, and the run has found no better point. */
  boolean hasNoFiniteValue() {
    return !Double.isFinite(lowestTrue.evaluation.trueValue);
  }

  /** Whether a feasible point is worse than a feasible start. */
  boolean isAboveStart(Evaluation evaluation) {
    return startViolation == 0 && !(evaluation.trueValue <= start.evaluation.trueValue);
  }

  /** Closes the last row, and keeps it if it is the start, a report or an improvement. */
  void close() {
    Row row = last;
    if (open == null) {
      return;
    }
    boolean kept =
        row.iteration == 0
            || (improvements == null
                && row.reported
                && (row.scored || keepsReports)
                && row.iteration <= Limits.ITERATIONS);
    if (row.scored) {
      truth.addValue(row.x, row.evaluation);
      row.evaluation.scored = true;
      kept |=
          (improvements == null || row.counts.calls() > 0)
              && noteValues(row)
              && keepsImprovement(row);
      iterate = row.isIterate() ? row : iterate;
    }
    if (kept && row.scored) {
      truth.addGradientNorm(row.x, null, row.evaluation);
    }
    open = null;
    if (kept) {
      TraceRow made = row.toTraceRow(truth.isConstrained());
      closed.add(made);
      log.accept(made);
    }
  }

  /** Returns the rows so far. It evaluates nothing, so any thread may ask at any time. */
  List<TraceRow> rows() {
    List<TraceRow> rows = new ArrayList<>(closed);
    Row best = passedOver;
    if (best != null) {
      rows.add(best.toTraceRow(truth.isConstrained()));
    }
    Row row = open;
    if (row != null && row.scored && row.evaluation.scored) {
      rows.add(row.toTraceRow(truth.isConstrained()));
    }
    return rows;
  }

  /** Forgets how low the solver had come, since it begins again from another point. */
  void restart() {
    close();
    leastTrueSinceStart = Double.POSITIVE_INFINITY;
    leastSeenSinceStart = Double.POSITIVE_INFINITY;
  }

  /** Whether a point has reached the final target of a BBOB function. */
  boolean isFinal(Evaluation evaluation) {
    return improvements != null && improvements.isFinal(evaluation.trueValue);
  }

  /**
   * Returns the count of iterations. A run has none if it reports nothing, or leaves the start and
   * reports only that.
   */
  @Nullable Integer iterations(List<TraceRow> rows) {
    if (lastReport > 0 && !rows.isEmpty()) {
      return Math.max(lastReport, rows.get(rows.size() - 1).iteration());
    }
    return rows.isEmpty() || (rows.size() == 1 && rows.get(0).reported()) ? 0 : null;
  }

  /** Returns f_true at the feasible point of least merit, so that no violation can lower it. */
  @Nullable Double leastValue(List<TraceRow> rows) {
    Double least = null;
    double leastMerit = Double.POSITIVE_INFINITY;
    for (TraceRow row : rows) {
      Double value = improvements == null || row.counts().calls() > 0 ? row.trueValue() : null;
      double violation = Objects.requireNonNullElse(row.violation(), 0.0);
      double merit =
          value != null && Merit.isFeasible(violation, startViolation)
              ? Merit.of(value, violation, startViolation)
              : Double.POSITIVE_INFINITY;
      if (merit < leastMerit) {
        least = value;
        leastMerit = merit;
      }
    }
    return least;
  }

  private boolean keepsImprovement(Row row) {
    if (improvements == null) {
      return true;
    }
    // Under noise, a point may be the lowest only by the value that the solver saw.
    boolean keeps = !row.equals(lowestTrue) || improvements.keeps(row.evaluation.trueValue);
    Row earlier = passedOver;
    if (earlier != null && !row.equals(lowestTrue)) {
      closed.add(earlier.toTraceRow(false));
    }
    passedOver = keeps ? null : row;
    return keeps;
  }

  /** Returns whether the row could be the first to reach some target, by either value. */
  private boolean noteValues(Row row) {
    Evaluation evaluation = row.evaluation;
    double trueMerit = trueMerit(evaluation);
    double seenMerit = seenMerit(row);
    boolean lowerTrue = Double.isFinite(trueMerit) && trueMerit < leastTrue;
    boolean lowerSeen = Double.isFinite(seenMerit) && seenMerit < leastSeen;
    evaluation.seenWhenScored = row.f;
    lowestTrue = lowerTrue ? row : lowestTrue;
    leastTrue = lowerTrue ? trueMerit : leastTrue;
    lowest = isBetter(row, lowest) ? row : lowest;
    leastSeen = lowerSeen ? seenMerit : leastSeen;
    leastTrueSinceStart =
        Double.isFinite(trueMerit) ? Math.min(trueMerit, leastTrueSinceStart) : leastTrueSinceStart;
    leastSeenSinceStart =
        Double.isFinite(seenMerit) ? Math.min(seenMerit, leastSeenSinceStart) : leastSeenSinceStart;
    if (truth.isConstrained()) {
      lowerTrue = trueFront.add(evaluation.trueValue, evaluation.violation);
      lowerSeen = seenFront.add(row.seen(), evaluation.violation);
    }
    return lowerTrue || lowerSeen;
  }

  /**
   * Whether a row makes a better final point than the best so far. Any feasible one beats any
   * other.
   */
  private boolean isBetter(Row row, Row best) {
    double merit = seenMerit(row);
    if (!truth.isConstrained() || !Double.isFinite(merit)) {
      return Double.isFinite(merit) && merit < leastSeen;
    }
    boolean feasible = Merit.isFeasible(row.evaluation.violation, startViolation);
    return feasible == Merit.isFeasible(best.evaluation.violation, startViolation)
        ? !(merit >= seenMerit(best))
        : feasible;
  }

  private double trueMerit(Evaluation evaluation) {
    return merit(evaluation.trueValue, evaluation);
  }

  private double seenMerit(Row row) {
    return merit(row.seen(), row.evaluation);
  }

  private double merit(double value, Evaluation evaluation) {
    return truth.isConstrained() ? Merit.of(value, evaluation.violation, startViolation) : value;
  }

  private Row begin(double[] x, Evaluation evaluation, int iteration) {
    close();
    last = new Row(x, evaluation, iteration);
    open = last;
    return last;
  }
}
