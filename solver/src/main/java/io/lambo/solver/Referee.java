package io.lambo.solver;

import org.jspecify.annotations.Nullable;

/**
 * Judges one run by its calls, for programs that compare solvers. A run with a referee takes
 * nothing on trust: the values and gradients in its reports are ignored, and a solver that calls
 * {@link Search#end} can only stall or end as {@link Status#NON_FINITE}.
 *
 * <p>The methods are called one at a time, and their time is not charged to the solver. They must
 * not change or keep the arrays that they are given.
 */
public interface Referee {

  /** The run, as its referee sees it. */
  interface Run {
    /**
     * Returns the calls of the objective so far, with residuals as values and Jacobians as
     * gradients.
     */
    Counts counts();

    /** Returns the same calls as one number, in which a batch is its share of the samples. */
    double epochs();

    /** Returns the time that the solver and the objective have taken so far. */
    double seconds();

    /** Returns how many more function values the limits allow. */
    long valuesLeft();

    /** Ends the run, unless it has ended. The call in progress still gets its answer. */
    void end(Status status, String reason);

    /** Whether the run has ended. */
    boolean hasEnded();
  }

  /** Receives the run, before the solver starts. */
  void begin(Run run);

  /** Returns the limit on function values that holds now, beside any in the options. */
  long valueLimit();

  /** Returns the limit on all calls of a run that asks for derivatives. */
  long callLimit();

  /** Returns the limit on epochs, which may be infinite. */
  double epochLimit();

  /** Is called after the solver was given f(x), or the residuals whose squares add up to f(x). */
  void onValue(Call call, double[] x, double value);

  /**
   * Is called when the solver asks for c(x). If this method ends the run, the solver's call is
   * refused.
   */
  void beforeConstraints(double[] x);

  /** Is called after the solver was given c(x). */
  void onConstraints(double[] x);

  /**
   * Is called after the solver was given a first derivative. The gradient is null for a Jacobian.
   */
  void onDerivative(Call call, double[] x, double @Nullable [] gradient);

  /**
   * Is called after the solver was given a Hessian or a product with one, whether exact or by
   * finite differences.
   */
  void onProduct(Call call);

  /**
   * Is called after the solver was given the {@link Call#VALUE} or the {@link Call#GRADIENT} of a
   * mean over some rows of the samples.
   */
  void onBatch(Call call, double[] x);

  /** Receives a measurement of the solver's own, which belongs to the solver's next report. */
  void onMetric(String name, double value);

  /**
   * Receives the solver's report of an iterate. One more report may come after the run has ended.
   */
  void onReport(int iteration, double[] x, @Nullable Trial trial);

  /** Receives the point that the solver returns. */
  void onAnswer(double[] x);
}
