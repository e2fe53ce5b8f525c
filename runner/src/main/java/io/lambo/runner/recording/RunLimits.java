package io.lambo.runner.recording;

import io.lambo.runner.grid.Conditions;
import io.lambo.solver.Referee;
import io.lambo.solver.Status;
import io.lambo.solver.arrays.Vectors;

/** Ends a run that has spent what it may. Only a solver that makes no calls is ended by reports. */
final class RunLimits {
  /** Values in units of n + 1: ten times Moré and Wild's budget, so that it seldom binds. */
  private static final int USUAL_BUDGET = 1000;

  /** No line search needs this many calls to come back from an overflow. */
  private static final int NON_FINITE_CALLS = 100;

  /** A loop that reports this often without a call is not going to make one. */
  private static final int IDLE_REPORTS = 10_000;

  private final Referee.Run run;
  private final int maxIterations;
  private final boolean valuesAreLimited;
  private final IterateCounter iterates;

  /** The values, and the products, that a run may ask for in a row without a gradient. */
  private final long budget;

  private long valuesAtGradient;
  private long productsSinceGradient;
  private int nonFiniteCalls;
  private int idleReports;

  /** Takes the solver's option {@code budget}, which can raise the usual budget, or 0. */
  RunLimits(Referee.Run run, Conditions conditions, double[] start, int budgetOption) {
    this.run = run;
    maxIterations = conditions.maxIterations();
    valuesAreLimited = conditions.maxEvaluations().isGiven();
    iterates = new IterateCounter(start);
    budget = Math.max(USUAL_BUDGET, budgetOption) * (start.length + 1L);
  }

  /** Returns the limit on values that holds where {@code max-evaluations} gives none. */
  long valueLimit() {
    return valuesAreLimited ? Long.MAX_VALUE : valuesAtGradient + budget;
  }

  void afterValue(double[] x) {
    afterCall(x);
  }

  void afterGradient(double[] x) {
    valuesAtGradient = run.counts().values();
    productsSinceGradient = 0;
    afterCall(x);
    if (iterates.add(x) >= maxIterations) {
      run.end(Status.MAX_ITERATIONS, "reached the limit of " + maxIterations + " iterations");
    }
  }

  void afterProduct() {
    idleReports = 0;
    if (++productsSinceGradient >= budget) {
      run.end(
          Status.MAX_EVALUATIONS,
          "reached the limit of " + budget + " Hessian products without a gradient");
    }
  }

  void afterReport() {
    if (++idleReports >= IDLE_REPORTS) {
      run.end(Status.STALLED, "it made " + IDLE_REPORTS + " reports in a row without a call");
    }
  }

  private void afterCall(double[] x) {
    idleReports = 0;
    nonFiniteCalls = Vectors.isFinite(x) ? 0 : nonFiniteCalls + 1;
    if (nonFiniteCalls >= NON_FINITE_CALLS) {
      run.end(Status.NON_FINITE, "x was not finite in " + NON_FINITE_CALLS + " calls in a row");
    }
  }
}
