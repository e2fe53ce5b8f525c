package io.lambo.runner.recording.limits;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.EvaluationLimit;
import io.lambo.runner.text.Words;
import io.lambo.solver.Call;
import io.lambo.solver.Referee;
import io.lambo.solver.Status;
import io.lambo.solver.arrays.Vectors;
import java.util.EnumSet;
import java.util.Set;

/** Ends a run that has spent what it may. Only a solver that makes no calls is ended by reports. */
public final class RunLimits {
  /** No line search needs this many calls to come back from an overflow. */
  private static final int NON_FINITE_CALLS = 100;

  /** A loop that reports this often without a call is not going to make one. */
  private static final int IDLE_REPORTS = 10_000;

  private final Referee.Run run;
  private final int maxIterations;
  private final long maxCalls;
  private final double maxEpochs;
  private final boolean valuesAreLimited;
  private final IterateCounter iterates;

  /** The values, and the products, that a run may ask for in a row without a gradient. */
  private final long budget;

  private final long constraintLimit;

  /** The first derivatives that have been taken in turn at one point, which make one iteration. */
  private final Set<Call> derivatives = EnumSet.noneOf(Call.class);

  private long derivativesAt;
  private long constraintValues;
  private long valuesAtGradient;
  private long productsSinceGradient;
  private int nonFiniteCalls;
  private int idleReports;
  private long freeCalls;

  /**
   * Sets a run's limits. The solver's option {@code budget}, or else 0, can raise the usual budget.
   */
  public RunLimits(
      Referee.Run run,
      Conditions conditions,
      int n,
      double[] start,
      int budgetOption,
      boolean isMean) {
    this.run = run;
    maxIterations = conditions.maxIterations();
    maxCalls = conditions.maxCalls().at(n);
    maxEpochs = conditions.maxEpochs().on(isMean);
    valuesAreLimited = conditions.maxEvaluations().isGiven();
    iterates = new IterateCounter(start);
    budget = Math.max(EvaluationLimit.usual(n), budgetOption * (n + 1L));
    constraintLimit = valuesAreLimited ? conditions.maxEvaluations().at(n) : budget;
  }

  /** Returns the limit on values that holds where {@code max-evaluations} gives none. */
  public long valueLimit() {
    return valuesAreLimited ? Long.MAX_VALUE : valuesAtGradient + budget;
  }

  public long callLimit() {
    return maxCalls;
  }

  /** Counts a free call of the constraints, since no budget would end a loop of such calls. */
  public void afterFreeCall() {
    idleReports = 0;
    if (++freeCalls >= budget) {
      run.end(
          Status.MAX_EVALUATIONS,
          "asked " + budget + " times in a row for constraints that were linear or known");
    }
  }

  /** The constraints have a budget of their own, as large as that of the values. */
  public void beforeConstraints() {
    if (++constraintValues > constraintLimit) {
      run.end(
          Status.MAX_EVALUATIONS,
          "reached the limit of " + constraintLimit + " values of the constraints");
    }
  }

  /** Whether a derivative of another kind was taken last, at the same point. */
  public boolean continuesIteration(Call call, long fingerprint) {
    return !derivatives.isEmpty() && derivativesAt == fingerprint && !derivatives.contains(call);
  }

  public void afterDerivative(Call call, double[] x, long fingerprint) {
    boolean continues = continuesIteration(call, fingerprint);
    if (!continues) {
      derivatives.clear();
    }
    derivatives.add(call);
    derivativesAt = fingerprint;
    constraintValues = valuesAreLimited ? constraintValues : 0;
    valuesAtGradient = run.counts().values();
    productsSinceGradient = 0;
    afterCall(x);
    if (!continues && iterates.add(x) >= maxIterations) {
      run.end(Status.MAX_ITERATIONS, "reached the limit of " + maxIterations + " iterations");
    }
  }

  public void afterProduct() {
    idleReports = 0;
    if (++productsSinceGradient >= budget) {
      run.end(
          Status.MAX_EVALUATIONS,
          "reached the limit of " + budget + " Hessian products without a gradient");
    }
  }

  /** Ends a run with derivatives if its calls so far have reached the limit. */
  public void checkCalls(long calls) {
    if (calls >= maxCalls) {
      run.end(Status.MAX_EVALUATIONS, "reached the limit of " + maxCalls + " calls");
    }
  }

  public double epochLimit() {
    return maxEpochs;
  }

  /** Ends a run whose epochs have reached the limit. */
  public void checkEpochs(double epochs) {
    if (epochs >= maxEpochs) {
      run.end(
          Status.MAX_EVALUATIONS, "reached the limit of " + Words.number(maxEpochs) + " epochs");
    }
  }

  public void afterReport() {
    if (++idleReports >= IDLE_REPORTS) {
      run.end(Status.STALLED, "it made " + IDLE_REPORTS + " reports in a row without a call");
    }
  }

  /** Ends a run that keeps asking at points that are not finite. Products are not checked. */
  public void afterCall(double[] x) {
    freeCalls = 0;
    idleReports = 0;
    nonFiniteCalls = Vectors.isFinite(x) ? 0 : nonFiniteCalls + 1;
    if (nonFiniteCalls >= NON_FINITE_CALLS) {
      run.end(Status.NON_FINITE, "x was not finite in " + NON_FINITE_CALLS + " calls in a row");
    }
  }
}
