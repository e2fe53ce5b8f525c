package io.lambo.solver;

import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run, as its solver sees it. Every call of the objective goes through here, so all solvers are
 * counted, limited and stopped alike.
 *
 * <p>When a limit is reached inside a call, the call throws an unchecked exception that ends the
 * run. Let it pass. Calls from several threads are answered one at a time.
 */
public final class Search {
  private final Formulation problem;
  private final Objective objective;
  private final Options options;
  private final double[] start;
  private final Random random;
  private final Meter meter;
  private final Reports reports;
  private final ConstraintCalls constraints;
  private final @Nullable Referee referee;
  private final DerivativeCalls derivatives;
  private final BatchCalls batches;

  Search(Formulation problem, Options options, @Nullable Referee referee) {
    this.problem = problem;
    objective = problem.objective();
    this.options = options;
    this.referee = referee;
    start = problem.start().clone();
    Box box = new Box(problem.bounds());
    random = new Random(options.seed());
    meter = new Meter(options, referee == null ? () -> Long.MAX_VALUE : referee::valueLimit);
    reports = new Reports(start, box, options, meter, referee);
    constraints = new ConstraintCalls(this, problem, meter);
    derivatives = new DerivativeCalls(objective, start.length, box, meter);
    batches = new BatchCalls(problem.sum(), meter);
  }

  /**
   * Returns the problem's name as the runner's tables have it, or an empty string outside the
   * runner.
   */
  public String name() {
    return problem.name();
  }

  /** Returns the problem's type. */
  public ProblemType type() {
    return problem.type();
  }

  /** Returns the bounds on the variables, within which the start lies. */
  public Bounds bounds() {
    return problem.bounds();
  }

  /** Returns the general constraints, of which there may be none. */
  public ConstraintCalls constraints() {
    return constraints;
  }

  /** Returns the number of variables. */
  public int size() {
    return start.length;
  }

  /** Returns a new copy of the start. */
  public double[] start() {
    return start.clone();
  }

  /** Returns the run's seeded random numbers. */
  public Random random() {
    return random;
  }

  /** Returns the gradient norm at which the run has converged. */
  public double gradientTolerance() {
    return options.gradientTolerance();
  }

  /** Sets the solver's own limit on function values. A lower limit in the options still holds. */
  public synchronized void limitValues(long limit) {
    meter.limitValues(limit);
  }

  /**
   * Sets a limit on function values that holds only if the options set none and the run has no
   * {@link Referee}. It also takes the place of the default limit on iterations.
   */
  public synchronized void budgetValues(long budget) {
    if (options.maxEvaluations() == Long.MAX_VALUE && referee == null) {
      meter.limitValues(budget);
    }
    reports.liftDefaultIterationLimit();
  }

  /**
   * Turns the default gradient tolerance off, for a solver that has a better test and calls {@link
   * #end} itself. A tolerance that the user has set stays in force.
   *
   * @return whether convergence is now the solver's to declare
   */
  public boolean ownConvergence() {
    return reports.liftDefaultGradientTolerance();
  }

  /** Returns how many more function values the limits allow. */
  public synchronized long valuesLeft() {
    return meter.valuesLeft();
  }

  /** Returns the limit on all calls that holds once the solver has asked for a derivative. */
  public long callLimit() {
    return referee == null ? Long.MAX_VALUE : referee.callLimit();
  }

  /** Returns the limit on passes over the {@link #samples}, which may be infinite. */
  public double epochLimit() {
    return referee == null ? Double.POSITIVE_INFINITY : referee.epochLimit();
  }

  /** Returns the calls of the objective so far. */
  public synchronized Counts counts() {
    return meter.counts();
  }

  /** Whether the objective is of this kind, such as {@code Objective.WithJacobian.class}. */
  public boolean offers(Class<? extends Objective> kind) {
    return kind.isInstance(objective) || kind.isInstance(problem.squares());
  }

  /**
   * Returns the residuals at x, in an array that is valid until the next call. The call counts as a
   * function value.
   */
  public synchronized double[] residuals(double[] x) {
    Objective.Residuals squares = as(Objective.Residuals.class, "residuals");
    meter.countValue();
    double[] residuals = squares.residuals(x);
    noteValue(Call.RESIDUALS, x, Vectors.dot(residuals, residuals));
    return residuals;
  }

  /** Writes the residuals' Jacobian over {@code out}, by rows. It counts as a gradient. */
  public synchronized void jacobian(double[] x, double[][] out) {
    Objective.WithJacobian squares = as(Objective.WithJacobian.class, "a Jacobian");
    meter.countGradient();
    for (double[] row : out) {
      Arrays.fill(row, 0);
    }
    squares.jacobian(x, out);
    tellReferee(judge -> judge.onDerivative(Call.JACOBIAN, x, null));
  }

  /** Returns the residuals' Jacobian, with its entries in the same places at every x. */
  public synchronized CsrMatrix sparseJacobian(double[] x) {
    Objective.WithJacobian squares = as(Objective.WithJacobian.class, "a Jacobian");
    meter.countGradient();
    CsrMatrix jacobian = squares.sparseJacobian(x);
    tellReferee(judge -> judge.onDerivative(Call.JACOBIAN, x, null));
    return jacobian;
  }

  /** Whether {@link #sparseJacobian} is to be preferred to the dense one. */
  public boolean hasSparseJacobian() {
    return problem.squares() instanceof Objective.WithJacobian fit && fit.hasSparseJacobian();
  }

  /** Writes 2JᵀJv over {@code out}. It counts as a Hessian product. */
  public synchronized void gaussNewtonProduct(double[] x, double[] v, double[] out) {
    Objective.WithGaussNewton squares =
        as(Objective.WithGaussNewton.class, "Gauss-Newton products");
    meter.countProduct();
    squares.gaussNewtonProduct(x, v, out);
    tellOfProduct();
  }

  /** Returns f(x). */
  public synchronized double value(double[] x) {
    meter.countValue();
    double value = objective.value(x);
    noteValue(Call.VALUE, x, value);
    return value;
  }

  /** Writes ∇f(x) over {@code out}. */
  public synchronized void gradient(double[] x, double[] out) {
    derivatives.gradient(x, out);
    if (referee != null) {
      derivatives.remember(x, out);
    }
    tellReferee(judge -> judge.onDerivative(Call.GRADIENT, x, out));
  }

  /** Returns N if f is a mean over N samples, as a sum of N squares is, and otherwise 0. */
  public synchronized int samples() {
    return batches.samples();
  }

  /** Returns the mean value over some rows of the samples. They count from 0, and may repeat. */
  public synchronized double value(double[] x, int[] rows) {
    double value = batches.value(x, rows);
    tellReferee(judge -> judge.onBatch(Call.VALUE, x));
    return value;
  }

  /** Writes the mean gradient of some rows of the samples over {@code out}. */
  public synchronized void gradient(double[] x, int[] rows, double[] out) {
    batches.gradient(x, rows, out);
    tellReferee(judge -> judge.onBatch(Call.GRADIENT, x));
  }

  /** Writes ∇²f(x)·v over {@code out}, by a difference of gradients if the objective has none. */
  public synchronized void hessianProduct(double[] x, double[] v, double[] out) {
    derivatives.product(x, v, out);
    tellOfProduct();
  }

  /**
   * Returns ∇²f(x), both triangles, with its entries in the same places at every x. It is one call.
   * Without second derivatives it also takes n gradients.
   */
  public synchronized CsrMatrix hessian(double[] x) {
    meter.beforeCall();
    CsrMatrix hessian = Hessians.symmetric(objectiveHessian(x));
    tellReferee(judge -> judge.onProduct(Call.HESSIAN));
    return hessian;
  }

  /**
   * Whether the objective and the constraints have second derivatives, in matrices that can be
   * held.
   */
  public boolean hasHessian() {
    return objective instanceof Objective.WithHessian twice
        && (twice.assemblesHessian() || size() <= Hessians.MOST_DENSE)
        && constraints.hasHessian();
  }

  CsrMatrix objectiveHessian(double[] x) {
    return derivatives.hessian(x);
  }

  /** Reports an iterate whose value the solver does not know. */
  public boolean report(double[] x) {
    return record(x, false, Double.NaN, null, null);
  }

  /** Reports an iterate with its gradient, but without its value. */
  public boolean report(double[] x, double[] gradient) {
    return record(x, false, Double.NaN, gradient, null);
  }

  /** Reports an iterate whose gradient the solver does not know. */
  public boolean report(double[] x, double value) {
    return record(x, true, value, null, null);
  }

  /**
   * Reports the iterate now held, once after each iteration. A first report of the start is
   * iteration 0.
   *
   * @return whether to go on; false once the run has converged or reached a limit
   */
  public boolean report(double[] x, double value, double[] gradient) {
    return record(x, true, value, gradient, null);
  }

  /** Reports an iterate, its exact gradient if known, and the step that was tried. */
  public boolean report(double[] x, double value, double @Nullable [] gradient, Trial trial) {
    return record(x, true, value, gradient, trial);
  }

  /**
   * Adds a measurement of the solver's own, such as a temperature, to its next report. The runner
   * stores it in the table metrics, and a run without a {@link Referee} ignores it.
   */
  public synchronized void metric(String name, double value) {
    tellReferee(judge -> judge.onMetric(name, value));
  }

  /**
   * Gives the point that the solver returns, in place of the last that it reported. Return after
   * this.
   */
  public synchronized void answer(double[] x) {
    if (x.length != size()) {
      throw new IllegalArgumentException(
          "the answer has length " + x.length + ", and n is " + size());
    }
    reports.answer(x);
    tellReferee(judge -> judge.onAnswer(x));
  }

  /** Gives the solver's estimate of the constraints' multipliers, for the result. */
  public synchronized void multipliers(double[] estimate) {
    reports.multipliers(estimate);
  }

  /** Ends the run for a reason of the solver's own, unless it has ended. Return after this. */
  public synchronized void end(Status status, String reason) {
    meter.end(referee == null || status == Status.NON_FINITE ? status : Status.STALLED, reason);
  }

  /** Runs diagnostics whose time is not charged to the solver. */
  public void offTheClock(Runnable action) {
    meter.offTheClock(action);
  }

  Result run(Solver solver) {
    tellReferee(judge -> judge.begin(meter));
    try {
      solver.minimize(this);
    } catch (RuntimeException | Error e) {
      // Libraries turn the signal that ends a run into errors of their own, some without its cause.
      if (!Meter.isEnding(e) && !(referee != null && meter.hasRefusedCall())) {
        throw e;
      }
    } finally {
      close();
    }
    return reports.result();
  }

  /** Refuses the calls of any thread that the solver has left behind. */
  private synchronized void close() {
    meter.stopClock();
    meter.end(Status.STALLED, "the solver returned without converging");
  }

  private synchronized boolean record(
      double[] x,
      boolean evaluated,
      double value,
      double @Nullable [] gradient,
      @Nullable Trial trial) {
    if (gradient != null && referee == null) {
      derivatives.remember(x, gradient);
    }
    return reports.add(x, evaluated, value, gradient, trial);
  }

  private void noteValue(Call call, double[] x, double value) {
    if (referee == null && constraints.size() == 0) {
      reports.noteValue(x, value);
    }
    tellReferee(judge -> judge.onValue(call, x, value));
  }

  void tellReferee(Consumer<Referee> news) {
    if (referee != null) {
      meter.stopClock();
      try {
        news.accept(referee);
      } finally {
        meter.restartClock();
      }
    }
  }

  /**
   * Reports a Hessian product to the referee. The clock keeps running, since stopping it would take
   * longer than counting the product.
   */
  private void tellOfProduct() {
    if (referee != null) {
      referee.onProduct(Call.HESSIAN_PRODUCT);
    }
  }

  private <T extends Objective> T as(Class<T> kind, String what) {
    if (!offers(kind)) {
      throw new IllegalArgumentException(
          "this solver needs " + what + ", and the objective has none");
    }
    return kind.cast(
        kind.isInstance(objective) ? objective : Objects.requireNonNull(problem.squares()));
  }
}
