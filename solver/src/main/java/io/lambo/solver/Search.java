package io.lambo.solver;

import io.lambo.solver.internal.Words;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * One run, as its solver sees it. Every call of the objective goes through here, so all solvers are
 * counted, limited and stopped alike.
 *
 * <p>When a limit is reached inside a call, the call throws an unchecked exception that ends the
 * run. Let it pass.
 */
public final class Search {
  private final Objective objective;
  private final Options options;
  private final double[] start;
  private final Random random;
  private final Meter meter;
  private final @Nullable GradientDifferences differences;

  private final double[] held;
  private double heldValue = Double.NaN;
  private double heldGradientNorm = Double.NaN;
  private int iteration = -1;
  private int maxIterations;
  private boolean testsGradient = true;

  Search(Objective objective, double[] start, Options options) {
    this.objective = objective;
    this.options = options;
    this.start = start.clone();
    held = start.clone();
    random = new Random(options.seed());
    meter = new Meter(options);
    maxIterations = options.maxIterations();
    boolean gradientOnly =
        objective instanceof Objective.WithGradient
            && !(objective instanceof Objective.WithHessian);
    differences = gradientOnly ? new GradientDifferences(start.length, this::gradient) : null;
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
  public void limitValues(long limit) {
    meter.limitValues(limit);
  }

  /**
   * Sets a limit on function values that holds only if the options set none. It also takes the
   * place of the default limit on iterations.
   */
  public void budgetValues(long budget) {
    if (options.maxEvaluations() == Long.MAX_VALUE) {
      meter.limitValues(budget);
    }
    maxIterations = options.hasMaxIterations() ? maxIterations : Integer.MAX_VALUE;
  }

  /**
   * Turns the default gradient tolerance off, for a solver that has a better test and calls {@link
   * #end} itself. A tolerance that the user has set stays in force.
   *
   * @return whether convergence is now the solver's to declare
   */
  public boolean ownConvergence() {
    testsGradient = options.hasGradientTolerance();
    return !testsGradient;
  }

  /** Returns how many more function values the limits allow. */
  public long valuesLeft() {
    return meter.valuesLeft();
  }

  /** Whether the objective is of this kind, such as {@code Objective.WithJacobian.class}. */
  public boolean offers(Class<? extends Objective> kind) {
    return kind.isInstance(objective);
  }

  /** Returns the residuals at x, until the next call. It counts as a value. */
  public double[] residuals(double[] x) {
    Objective.Residuals squares = as(Objective.Residuals.class, "residuals");
    meter.countValue();
    return squares.residuals(x);
  }

  /** Writes the residuals' Jacobian over {@code out}, by rows. It counts as a gradient. */
  public void jacobian(double[] x, double[][] out) {
    Objective.WithJacobian squares = as(Objective.WithJacobian.class, "a Jacobian");
    meter.countGradient();
    for (double[] row : out) {
      Arrays.fill(row, 0);
    }
    squares.jacobian(x, out);
  }

  /** Writes 2JᵀJv over {@code out}. It counts as a Hessian product. */
  public void gaussNewtonProduct(double[] x, double[] v, double[] out) {
    Objective.WithGaussNewton squares =
        as(Objective.WithGaussNewton.class, "Gauss-Newton products");
    meter.countProduct();
    squares.gaussNewtonProduct(x, v, out);
  }

  /** Returns f(x). */
  public double value(double[] x) {
    meter.countValue();
    return objective.value(x);
  }

  /** Writes ∇f(x) over {@code out}. */
  public void gradient(double[] x, double[] out) {
    if (!(objective instanceof Objective.WithGradient smooth)) {
      throw needsGradient();
    }
    meter.countGradient();
    smooth.gradient(x, out);
  }

  /** Writes a gradient from a share of the objective's terms, or the whole one if it has none. */
  public void sampledGradient(double[] x, double share, double[] out) {
    if (objective instanceof Objective.Sampled sum) {
      meter.countGradient();
      sum.sampledGradient(x, share, random, out);
    } else {
      gradient(x, out);
    }
  }

  /** Writes ∇²f(x)·v over {@code out}, by a difference of gradients if the objective has none. */
  public void hessianProduct(double[] x, double[] v, double[] out) {
    if (objective instanceof Objective.WithHessian twice) {
      meter.countProduct();
      twice.hessianProduct(x, v, out);
    } else if (differences != null) {
      differences.product(x, v, out);
    } else {
      throw needsGradient();
    }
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
   * Reports the iterate now held: first the start, then once after each iteration.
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

  /** Ends the run for a reason of the solver's own, unless it has ended. Return after this. */
  public void end(Status status, String reason) {
    meter.end(status, reason);
  }

  /** Runs diagnostics whose time is not charged to the solver. */
  public void offTheClock(Runnable action) {
    meter.offTheClock(action);
  }

  Result run(Solver solver) {
    try {
      solver.minimize(this);
    } catch (RuntimeException e) {
      if (!Meter.isEnding(e)) {
        throw e;
      }
    }
    meter.end(Status.STALLED, "the solver returned without converging");
    return meter.result(held, heldValue, heldGradientNorm, Math.max(iteration, 0));
  }

  private boolean record(
      double[] x,
      boolean evaluated,
      double value,
      double @Nullable [] gradient,
      @Nullable Trial trial) {
    meter.throwIfEnded();
    if (++iteration == 0 && !Arrays.equals(x, start)) {
      throw new IllegalStateException("a solver must report the start before any other point");
    }
    double norm = gradient == null ? Double.NaN : Vectors.norm(gradient);
    if (!Vectors.isFinite(x)) {
      end(Status.NON_FINITE, "x is not finite " + where());
    } else if (evaluated && !Double.isFinite(value)) {
      end(Status.NON_FINITE, "the value is " + value + " " + where());
    } else if (gradient != null && !Double.isFinite(norm)) {
      end(Status.NON_FINITE, "the gradient is not finite " + where());
    }
    if (!meter.hasEnded() || iteration == 0) {
      Vectors.copy(x, held);
      heldValue = value;
      heldGradientNorm = norm;
    }
    if (differences != null && gradient != null) {
      differences.remember(x, gradient);
    }
    if (testsGradient && norm <= options.gradientTolerance()) {
      end(
          Status.CONVERGED,
          "the gradient norm is at most " + Words.number(options.gradientTolerance()));
    } else if (iteration >= maxIterations) {
      end(Status.MAX_ITERATIONS, "reached the limit of " + iteration + " iterations");
    }
    tellListener(x, value, norm, trial);
    meter.checkClock();
    return !meter.hasEnded();
  }

  private static IllegalArgumentException needsGradient() {
    return new IllegalArgumentException(
        "this solver needs a gradient, and the objective gives only values; try the option"
            + " derivatives=none");
  }

  private <T extends Objective> T as(Class<T> kind, String what) {
    if (!offers(kind)) {
      throw new IllegalArgumentException(
          "this solver needs " + what + ", and the objective has none");
    }
    return kind.cast(objective);
  }

  private String where() {
    return iteration == 0 ? "at the start" : "after iteration " + iteration;
  }

  private void tellListener(double[] x, double value, double norm, @Nullable Trial trial) {
    IterationListener listener = options.listener();
    if (listener == null) {
      return;
    }
    double seconds = meter.seconds();
    offTheClock(
        () -> {
          if (!listener.onIteration(
              new Iteration(iteration, x.clone(), value, norm, trial, meter.counts(), seconds))) {
            end(Status.STOPPED, "the listener asked to stop");
          }
        });
  }
}
