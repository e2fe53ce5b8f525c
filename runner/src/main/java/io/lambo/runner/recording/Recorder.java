package io.lambo.runner.recording;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.problems.forms.NoisyObjective;
import io.lambo.runner.text.Words;
import io.lambo.solver.Counts;
import io.lambo.solver.Referee;
import io.lambo.solver.Result;
import io.lambo.solver.Status;
import io.lambo.solver.Trial;
import io.lambo.solver.arrays.Vectors;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The referee of every run, whoever wrote its solver. It decides from the calls which points are
 * scored and whether the run has converged.
 */
final class Recorder implements Referee {
  /** What a run's message is when its solver returned without a word. */
  private static final String NO_REASON = "the solver returned without converging";

  private final NoisyObjective objective;
  private final NoiseFreeValues truth;
  private final Conditions conditions;
  private final int budgetOption;
  private final Trace trace;
  private final Metrics metrics;
  private final Evaluations evaluations = new Evaluations();

  private @Nullable Run run;
  private @Nullable RunLimits limits;
  private boolean usesDerivatives;

  /** The point of the last gradient, if the solver has seen no value there yet. */
  private @Nullable Evaluation awaitingValue;

  private double @Nullable [] answer;
  private int valuesForAnswer;

  /** The solver's answer if that was scored, or else the point at which the run converged. */
  private Trace.@Nullable EvaluatedPoint settled;

  /** How a run ended, and where. */
  record Ending(Status status, String reason, Trace.EvaluatedPoint point) {}

  Recorder(
      NoisyObjective objective,
      NoiseFreeValues truth,
      Conditions conditions,
      int budgetOption,
      Trace trace,
      Metrics metrics) {
    this.objective = objective;
    this.truth = truth;
    this.conditions = conditions;
    this.budgetOption = budgetOption;
    this.trace = trace;
    this.metrics = metrics;
  }

  @Override
  public void begin(Run begun) {
    run = begun;
    limits = new RunLimits(begun, conditions, objective.start(), budgetOption);
  }

  @Override
  public long valueLimit() {
    return limits().valueLimit();
  }

  @Override
  public void onValue(double[] x, double value) {
    Evaluation evaluation = noteValue(x, value);
    if (!usesDerivatives || evaluation.equals(awaitingValue)) {
      awaitingValue = null;
      score(x, evaluation);
    }
    if (trace.isAtStart() && trace.isAt(evaluation) && !Double.isFinite(value)) {
      run().end(Status.NON_FINITE, "the value is " + value + " at the start");
    }
    limits().afterValue(x);
  }

  @Override
  public void onGradient(double[] x, double @Nullable [] gradient) {
    usesDerivatives = true;
    Evaluation evaluation = evaluations.add(Evaluation.fingerprint(x));
    if (gradient != null && objective.hasExactGradient()) {
      evaluation.gradientNorm = Vectors.norm(gradient);
    } else {
      truth.addGradientNorm(x, evaluation);
    }
    awaitingValue = Double.isNaN(evaluation.seen) ? evaluation : null;
    score(x, evaluation);
    if (trace.isAtStart() && !Double.isFinite(evaluation.gradientNorm)) {
      run().end(Status.NON_FINITE, "the gradient is not finite at the start");
    } else if (isStationary(evaluation) && trace.isAtLowest()) {
      // A line search may try a point on a high plateau, and must be left to turn back from it.
      settled = new Trace.EvaluatedPoint(x.clone(), evaluation);
      run().end(Status.CONVERGED, convergence());
    }
    limits().afterGradient(x);
  }

  @Override
  public void onProduct() {
    usesDerivatives = true;
    limits().afterProduct();
  }

  @Override
  public void onMetric(String name, double value) {
    metrics.add(name, value);
  }

  @Override
  public void onReport(int iteration, double[] x, @Nullable Trial trial) {
    Trace.EvaluatedPoint point = known(x);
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
    // A solver that is cut off inside a call cannot answer, so one that is told first must not
    // gain.
    if (answer != null && (status == Status.STALLED || status == Status.NON_FINITE)) {
      scoreAnswer(answer);
    }
    Trace.EvaluatedPoint point = finalPoint();
    Evaluation there = point.evaluation();
    if ((status == Status.STALLED || status == Status.MAX_ITERATIONS)
        && isStationary(there)
        && there.trueValue <= trace.startValue()) {
      boolean spoke = status == Status.STALLED && !result.reason().equals(NO_REASON);
      return new Ending(Status.CONVERGED, spoke ? result.reason() : convergence(), point);
    }
    return new Ending(status, result.reason(), point);
  }

  /** Closes the trace, and returns where the run ended, with the gradient norm there. */
  Trace.EvaluatedPoint finalPoint() {
    trace.close();
    if (answer != null && known(answer).evaluation().scored) {
      settled = known(answer);
    }
    Trace.EvaluatedPoint point = currentPoint();
    truth.addGradientNorm(point.x(), point.evaluation());
    return point;
  }

  /** Returns where the run stands. It evaluates nothing. */
  Trace.EvaluatedPoint currentPoint() {
    return settled != null ? settled : trace.current(usesDerivatives);
  }

  Counts counts() {
    Counts counts = run == null ? new Counts(0, 0, 0) : run.counts();
    return valuesForAnswer == 0
        ? counts
        : new Counts(
            counts.values() + valuesForAnswer, counts.gradients(), counts.hessianProducts());
  }

  double seconds() {
    return run == null ? 0 : run.seconds();
  }

  private void scoreAnswer(double[] x) {
    Evaluation evaluation = find(Evaluation.fingerprint(x));
    if (evaluation == null && run().valuesLeft() > 0) {
      valuesForAnswer = 1;
      evaluation = noteValue(x, objective.value(x));
    }
    if (evaluation != null && !evaluation.scored) {
      score(x, evaluation);
    }
  }

  private Evaluation noteValue(double[] x, double value) {
    Evaluation evaluation = evaluations.add(Evaluation.fingerprint(x));
    evaluation.seen = value;
    objective.lastTrueValue().ifPresent(known -> evaluation.trueValue = known);
    return evaluation;
  }

  private void score(double[] x, Evaluation evaluation) {
    truth.addValueAfterCall(x, evaluation);
    trace.score(x, evaluation, counts(), run().seconds());
  }

  private Trace.EvaluatedPoint known(double[] x) {
    long fingerprint = Evaluation.fingerprint(x);
    Evaluation evaluation = find(fingerprint);
    return new Trace.EvaluatedPoint(
        x, evaluation == null ? new Evaluation(fingerprint) : evaluation);
  }

  private @Nullable Evaluation find(long fingerprint) {
    Evaluation recent = evaluations.find(fingerprint);
    return recent == null ? trace.find(fingerprint) : recent;
  }

  private boolean isStationary(Evaluation evaluation) {
    return evaluation.gradientNorm <= conditions.gradientTolerance()
        && Double.isFinite(evaluation.trueValue);
  }

  private String convergence() {
    return "the gradient norm is at most " + Words.number(conditions.gradientTolerance());
  }

  private Run run() {
    return Objects.requireNonNull(run);
  }

  private RunLimits limits() {
    return Objects.requireNonNull(limits);
  }
}
