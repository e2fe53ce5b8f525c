package io.lambo.runner.recording;

import io.lambo.runner.recording.points.BatchSchedule;
import io.lambo.runner.recording.points.Evaluation;
import io.lambo.runner.recording.points.Evaluations;
import io.lambo.runner.recording.points.UncheckedPoints;
import io.lambo.runner.recording.rows.CallCounts;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Scores the points that the recorder chooses, and knows where the run stands. */
final class ScoredPoints {
  private final NoiseFreeValues truth;
  private final Trace trace;
  private final Evaluations evaluations;
  private final Supplier<CallCounts> counts;
  private final DoubleSupplier seconds;
  private final UncheckedPoints unchecked = new UncheckedPoints();
  private final BatchSchedule schedule = new BatchSchedule();
  private boolean isRestarted;
  private boolean takesBatches;

  /** The point of the latest batch, unless it or a later point has been scored. */
  private UncheckedPoints.@Nullable Point lastBatch;

  /** Where the run ends, if that is not for the trace to say. */
  private Trace.@Nullable EvaluatedPoint settled;

  ScoredPoints(
      NoiseFreeValues truth,
      Trace trace,
      Evaluations evaluations,
      Supplier<CallCounts> counts,
      DoubleSupplier seconds) {
    this.truth = truth;
    this.trace = trace;
    this.evaluations = evaluations;
    this.counts = counts;
    this.seconds = seconds;
  }

  void score(double[] x, Evaluation evaluation) {
    lastBatch = null;
    settled = takesBatches ? null : settled;
    truth.addValueAfterCall(x, evaluation);
    trace.score(x, evaluation, counts.get(), seconds.getAsDouble());
  }

  /** Scores a point, or keeps it for the end if the solver has not asked for enough there. */
  void scoreIfPossible(double[] x, Evaluation evaluation) {
    if (truth.canScore(evaluation)) {
      score(x, evaluation);
    } else {
      unchecked.add(x, evaluation, counts.get(), seconds.getAsDouble());
    }
  }

  /**
   * Scores the point of a batch if the schedule says so. A point that has been scored before, such
   * as the snapshot of SVRG, leaves its turn to the next one.
   */
  void afterBatch(double[] x, Evaluation evaluation, double epochs) {
    takesBatches = true;
    trace.keepOnlyScoredReports();
    if (!evaluation.scored) {
      lastBatch =
          new UncheckedPoints.Point(x.clone(), evaluation, counts.get(), seconds.getAsDouble());
      if (schedule.isDue(epochs)) {
        schedule.pass(epochs);
        scoreLastBatch();
      }
    }
  }

  /** Scores the answer of a solver that takes batches, at no cost to it. */
  void scoreForFree(double[] answer) {
    CallCounts spent = counts.get();
    Evaluation evaluation = evaluations.add(evaluations.fingerprint(answer));
    if (!evaluation.scored) {
      lastBatch = new UncheckedPoints.Point(answer, evaluation, spent, seconds.getAsDouble());
      scoreLastBatch();
    }
  }

  boolean takesBatches() {
    return takesBatches;
  }

  /** Hears that the solver does ask for the constraints. */
  void afterConstraints() {
    unchecked.clear();
  }

  /** Scores the points that were kept for the end of a run. */
  void scoreRest() {
    unchecked.take().forEach(at -> trace.score(at.x(), at.evaluation(), at.counts(), at.seconds()));
    scoreLastBatch();
  }

  /** Makes a point the run's final one. */
  void settle(Trace.EvaluatedPoint point) {
    settled = point;
  }

  /** From now on the run stands at its lowest point. */
  void restart() {
    trace.restart();
    isRestarted = true;
  }

  /** Returns where the run stands. It evaluates nothing. */
  Trace.EvaluatedPoint current(boolean preferIterate) {
    return settled != null && !isRestarted ? settled : trace.current(preferIterate && !isRestarted);
  }

  /** Returns a point with what is known there, which may be nothing. */
  Trace.EvaluatedPoint known(double[] x) {
    Evaluation evaluation = find(x);
    return new Trace.EvaluatedPoint(
        x, evaluation == null ? new Evaluation(evaluations.fingerprint(x)) : evaluation);
  }

  @Nullable Evaluation find(double[] x) {
    long fingerprint = evaluations.fingerprint(x);
    Evaluation recent = evaluations.find(fingerprint);
    return recent == null ? trace.find(fingerprint) : recent;
  }

  /** Returns what the run's message must add about points that are missing. */
  String remark() {
    return unchecked.remark();
  }

  /** The solver has seen no whole value, so it must not be credited with its lowest point. */
  private void scoreLastBatch() {
    UncheckedPoints.Point at = lastBatch;
    lastBatch = null;
    if (at != null) {
      truth.addValue(at.x(), at.evaluation());
      trace.score(at.x(), at.evaluation(), at.counts(), at.seconds());
      settled = new Trace.EvaluatedPoint(at.x(), at.evaluation());
    }
  }
}
