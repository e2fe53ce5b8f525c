package io.lambo.runner.recording;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.problems.forms.NoisyObjective;
import io.lambo.runner.recording.limits.CallCounter;
import io.lambo.runner.recording.limits.RunLimits;
import io.lambo.runner.recording.points.Evaluation;
import io.lambo.runner.recording.points.Evaluations;
import io.lambo.runner.recording.points.NearbyPoints;
import io.lambo.runner.recording.rows.CallCounts;
import io.lambo.solver.Call;
import io.lambo.solver.Referee;
import io.lambo.solver.Result;
import io.lambo.solver.Status;
import io.lambo.solver.Trial;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The referee of every run, whoever wrote its solver. It decides from the calls which points are
 * scored and whether the run has converged.
 */
final class Recorder implements Referee {
  /** The message of a run whose solver returned without giving a reason. */
  private static final String NO_REASON = "the solver returned without converging";

  /** The message of a run that has nothing left to find on a BBOB function. */
  static final String FINAL_TARGET = "reached the final target, within 1e-8 of the optimum";

  private final NoisyObjective objective;
  private final NoiseFreeValues truth;
  private final Conditions conditions;
  private final int n;
  private final int budgetOption;
  private final long startFingerprint;
  private final Trace trace;
  private final StationarityRule stationarity;
  private final Metrics metrics;
  private final CallCounter counter = new CallCounter();
  private final Evaluations evaluations = new Evaluations();

  private final ScoredPoints points;
  private final NearbyPoints withConstraints = new NearbyPoints();
  private @Nullable Run run;
  private @Nullable RunLimits limits;
  private boolean usesDerivatives;

  /** The point of the last gradient, if the solver has seen no value there yet. */
  private @Nullable Evaluation awaitingValue;

  /** The point of the last derivative, until the answers there tell whether it is stationary. */
  private @Nullable Evaluation awaitingVerdict;

  private boolean hasFinalNorm = true;
  private double @Nullable [] answer;

  /** How a run ended, and where. */
  record Ending(Status status, String reason, Trace.EvaluatedPoint point) {}

  Recorder(
      NoisyObjective objective,
      NoiseFreeValues truth,
      Conditions conditions,
      int n,
      int budgetOption,
      Trace trace,
      Metrics metrics) {
    this.objective = objective;
    this.truth = truth;
    this.conditions = conditions;
    this.n = n;
    this.budgetOption = budgetOption;
    startFingerprint = Evaluation.fingerprint(objective.start());
    this.trace = trace;
    stationarity = new StationarityRule(objective, truth, conditions);
    this.metrics = metrics;
    points = new ScoredPoints(truth, trace, evaluations, this::counts, this::seconds);
  }

  @Override
  public void begin(Run begun) {
    run = begun;
    limits =
        new RunLimits(
            begun, conditions, n, objective.start(), budgetOption, objective.isStatedAsMean());
  }

  @Override
  public long valueLimit() {
    return limits().valueLimit();
  }

  @Override
  public long callLimit() {
    return limits().callLimit();
  }

  @Override
  public double epochLimit() {
    return limits().epochLimit();
  }

  @Override
  public void onValue(Call call, double[] x, double value) {
    counter.add(call);
    Evaluation evaluation = noteValue(x, value);
    evaluation.noteCall(call);
    if (!usesDerivatives || evaluation.equals(awaitingValue)) {
      awaitingValue = null;
      points.scoreIfPossible(x, evaluation);
    }
    if (trace.isAtStart()
        && trace.isAt(evaluation)
        && !Double.isFinite(value)
        && !truth.isUsers()
        && !objective.refuses(x)) {
      run().end(Status.NON_FINITE, "the value is " + value + " at the start");
    }
    if (trace.isFinal(evaluation)) {
      run().end(Status.CONVERGED, FINAL_TARGET);
    }
    endIfStationary(x, evaluation);
    limits().afterCall(x);
    checkBudget();
  }

  @Override
  public void beforeConstraints(double[] x) {
    if (!isFree(Call.CONSTRAINTS, x)) {
      limits().beforeConstraints();
    }
  }

  @Override
  public void onConstraints(double[] x) {
    if (isFree(Call.CONSTRAINTS, x)) {
      limits().afterFreeCall();
      return;
    }
    counter.add(Call.CONSTRAINTS);
    limits().afterCall(x);
    Evaluation evaluation = evaluations.add(evaluations.fingerprint(x));
    evaluation.noteCall(Call.CONSTRAINTS);
    withConstraints.add(x);
    points.afterConstraints();
    truth.afterConstraints(x, evaluation);
    boolean isDue =
        usesDerivatives
            ? evaluation.wasAskedForGradient() && !evaluation.scored
            : !trace.hasJustScored(evaluation);
    if (isDue && truth.canScore(evaluation)) {
      points.score(x, evaluation);
    }
    endIfStationary(x, evaluation);
    checkBudget();
  }

  @Override
  public void onDerivative(Call call, double[] x, double @Nullable [] gradient) {
    if (call == Call.CONSTRAINT_JACOBIAN && isFree(call, x)) {
      limits().afterFreeCall();
      return;
    }
    counter.add(call);
    Evaluation evaluation = evaluations.add(evaluations.fingerprint(x));
    evaluation.noteCall(call);
    if (call == Call.CONSTRAINT_JACOBIAN) {
      points.afterConstraints();
    }
    if (!usesDerivatives
        && call == Call.CONSTRAINT_JACOBIAN
        && evaluation.fingerprint == startFingerprint) {
      // A solver on values alone may take the Jacobian at the start, which renews no budget.
      limits().afterProduct();
      return;
    }
    usesDerivatives = true;
    truth.addGradientNorm(x, objective.hasExactGradient() ? gradient : null, evaluation);
    awaitingValue = Double.isNaN(evaluation.seen) ? evaluation : null;
    boolean samePoint = limits().continuesIteration(call, evaluation.fingerprint);
    if (!samePoint || !trace.hasJustScored(evaluation)) {
      points.scoreIfPossible(x, evaluation);
    }
    awaitingVerdict = samePoint ? awaitingVerdict : evaluation;
    endIfStationary(x, evaluation);
    limits().afterDerivative(call, x, evaluation.fingerprint);
    checkBudget();
  }

  @Override
  public void onProduct(Call call) {
    counter.add(call);
    usesDerivatives = true;
    limits().afterProduct();
    checkBudget();
  }

  @Override
  public void onBatch(Call call, double[] x) {
    Evaluation evaluation = evaluations.add(evaluations.fingerprint(x));
    double epochs = counter.epochs(run());
    points.afterBatch(x, evaluation, epochs);
    if (call == Call.GRADIENT) {
      usesDerivatives = true;
      limits().afterDerivative(call, x, evaluation.fingerprint);
    } else {
      limits().afterCall(x);
    }
    limits().checkEpochs(epochs);
    if (usesDerivatives) {
      // The count of calls is rounded up, and so reaches its limit before the last pass is made.
      limits().checkCalls((long) epochs);
    }
  }

  @Override
  public void onMetric(String name, double value) {
    metrics.add(name, value);
  }

  @Override
  public void onReport(int iteration, double[] x, @Nullable Trial trial) {
    Trace.EvaluatedPoint point = points.known(x);
    if (!run().hasEnded() || trace.awaitsReport(point.evaluation().fingerprint, iteration)) {
      trace.report(point, iteration, trial, counts(), run().seconds());
      metrics.report(iteration);
      limits().afterReport();
    }
  }

  @Override
  public void onAnswer(double[] x) {
    answer = x.clone();
  }

  /** Scores the answer of a solver that has returned, and decides how its run ended. */
  Ending finish(Result result) {
    Status status = result.status();
    scoreLastPoints(status);
    Trace.EvaluatedPoint point = finalPoint();
    Evaluation there = point.evaluation();
    if (trace.isFinal(there)) {
      return new Ending(Status.CONVERGED, FINAL_TARGET, point);
    }
    if ((status == Status.STALLED || status == Status.MAX_ITERATIONS)
        && stationarity.holdsAtEnd(there)
        && !trace.isAboveStart(there)) {
      boolean spoke = status == Status.STALLED && !result.reason().equals(NO_REASON);
      return new Ending(Status.CONVERGED, spoke ? result.reason() : stationarity.reason(), point);
    }
    if (status != Status.TIMEOUT && there.wasAskedForValue() && trace.hasNoFiniteValue()) {
      return new Ending(Status.NON_FINITE, "the value is " + there.seen + " at the start", point);
    }
    return new Ending(status, result.reason(), point);
  }

  /**
   * Scores the answer of a solver that has stopped, and is to begin again. From now on the run
   * stands at its lowest point.
   *
   * @return whether there is anything left to find
   */
  boolean restart(Status status) {
    scoreLastPoints(status);
    points.restart();
    answer = null;
    awaitingValue = null;
    awaitingVerdict = null;
    return !trace.isFinal(currentPoint().evaluation());
  }

  private void scoreLastPoints(Status status) {
    points.scoreRest();
    // A solver that is cut off inside a call cannot answer, so a solver that learns of the limit in
    // time must not gain by answering. With batches, every solver's last point is scored for free.
    if (answer != null && points.takesBatches()) {
      points.scoreForFree(answer);
    } else if (answer != null && (status == Status.STALLED || status == Status.NON_FINITE)) {
      scoreAnswer(answer);
    }
  }

  /** Closes the trace, and returns where the run ended, with the gradient norm there. */
  Trace.EvaluatedPoint finalPoint() {
    points.scoreRest();
    trace.close();
    if (answer != null && points.known(answer).evaluation().scored) {
      points.settle(points.known(answer));
    }
    Trace.EvaluatedPoint point = currentPoint();
    hasFinalNorm = truth.addFinalGradientNorm(point.x(), point.evaluation());
    return point;
  }

  /** Whether the gradient norm at the point where the run stands means anything. */
  boolean hasGradientNorm() {
    return hasFinalNorm && truth.hasGradient();
  }

  /** Returns what the run's message must add about points and numbers that are missing. */
  String remarks() {
    return points.remark() + truth.remark();
  }

  /** Returns where the run stands. It evaluates nothing. */
  Trace.EvaluatedPoint currentPoint() {
    return points.current(usesDerivatives);
  }

  CallCounts counts() {
    return run == null ? CallCounts.NONE : counter.counts(run, evaluations.distinct());
  }

  /** Returns how many values were spent on answers that the solver had not evaluated. */
  int valuesForAnswers() {
    return counter.valuesForAnswers();
  }

  /** Returns the gradient norm that counts as converged in this run. */
  double gradientTolerance() {
    return stationarity.tolerance();
  }

  double seconds() {
    return run == null ? 0 : run.seconds();
  }

  /** Linear constraints cost nothing, and nor does an answer that the solver has had before. */
  private boolean isFree(Call call, double[] x) {
    Evaluation known = evaluations.find(evaluations.fingerprint(x));
    boolean isRepeated =
        known == null
            ? call == Call.CONSTRAINTS && withConstraints.contains(x)
            : known.wasAsked(call);
    return !truth.hasNonlinearRows() || (isRepeated && !objective.hasNoisyConstraints());
  }

  private void endIfStationary(double[] x, Evaluation evaluation) {
    if (!evaluation.equals(awaitingVerdict) || !truth.canJudge(x, evaluation)) {
      return;
    }
    awaitingVerdict = null;
    if (Double.isNaN(evaluation.gradientNorm)) {
      truth.addGradientNorm(x, null, evaluation);
    }
    if (objective.constraints() == null
        && truth.hasGradient()
        && trace.isAtStart()
        && !Double.isFinite(evaluation.gradientNorm)) {
      run().end(Status.NON_FINITE, "the gradient is not finite at the start");
    } else if (stationarity.endsRunAt(x, evaluation) && trace.isAtLowest()) {
      // A line search may try a point on a high plateau, and must be left to turn back from it.
      points.settle(new Trace.EvaluatedPoint(x.clone(), evaluation));
      run().end(Status.CONVERGED, stationarity.reason());
    }
  }

  private void checkBudget() {
    limits().checkEpochs(counter.epochs(run()));
    if (usesDerivatives && conditions.maxCalls().isGiven()) {
      limits().checkCalls(counts().calls());
    }
  }

  private void scoreAnswer(double[] x) {
    Evaluation evaluation = points.find(x);
    if (evaluation == null && run().valuesLeft() > 0) {
      counter.addValueForAnswer();
      evaluation =
          truth
              .attempt(() -> noteValue(x, objective.value(x)))
              .orElseGet(() -> evaluations.add(evaluations.fingerprint(x)));
    }
    if (evaluation != null && !evaluation.scored) {
      points.score(x, evaluation);
    }
  }

  private Evaluation noteValue(double[] x, double value) {
    Evaluation evaluation = evaluations.add(evaluations.fingerprint(x));
    evaluation.seen = value;
    truth.afterValue(x, evaluation);
    return evaluation;
  }

  private Run run() {
    return Objects.requireNonNull(run);
  }

  private RunLimits limits() {
    return Objects.requireNonNull(limits);
  }
}
