package io.lambo.solver;

import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.Words;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers a run's reports, and keeps the last finite iterate. Where the run has no {@link Referee},
 * the reports also decide whether it has converged.
 */
final class Reports {
  private final double[] start;
  private final Box box;
  private final Options options;
  private final Meter meter;
  private final @Nullable Referee referee;

  private final double[] held;
  private double heldValue = Double.NaN;
  private double heldGradientNorm = Double.NaN;
  private double[] multipliers = {};
  private double[] lowest = {};
  private double lowestValue = Double.POSITIVE_INFINITY;
  private int iteration = -1;
  private int maxIterations;
  private boolean testsGradient = true;
  private boolean toldToStop;

  Reports(double[] start, Box box, Options options, Meter meter, @Nullable Referee referee) {
    this.start = start;
    this.box = box;
    this.options = options;
    this.meter = meter;
    this.referee = referee;
    held = start.clone();
    maxIterations = options.maxIterations();
  }

  void liftDefaultIterationLimit() {
    maxIterations = options.hasMaxIterations() ? maxIterations : Integer.MAX_VALUE;
  }

  /** Turns the default gradient test off, and returns true, unless the user has set a tolerance. */
  boolean liftDefaultGradientTolerance() {
    testsGradient = options.hasGradientTolerance();
    return !testsGradient;
  }

  /** Records the solver's report of an iterate, and returns whether the run goes on. */
  boolean add(
      double[] x,
      boolean evaluated,
      double value,
      double @Nullable [] gradient,
      @Nullable Trial trial) {
    // A referee ends a run inside a call, before the solver can report the point of that call.
    if (referee == null || toldToStop) {
      meter.throwIfEnded();
    }
    iteration = iteration < 0 && !Arrays.equals(x, start) ? 1 : iteration + 1;
    double norm = gradient == null ? Double.NaN : box.freeNorm(x, gradient);
    if (referee == null) {
      judge(x, evaluated, value, gradient != null, norm);
    } else {
      meter.offTheClock(() -> referee.onReport(iteration, x, trial));
      hold(x, value, norm);
    }
    if (iteration >= maxIterations) {
      meter.end(Status.MAX_ITERATIONS, "reached the limit of " + maxIterations + " iterations");
    }
    tellListener(x, value, norm, trial);
    meter.checkClock();
    toldToStop = meter.hasEnded();
    return !toldToStop;
  }

  /** Keeps the lowest point that has been evaluated, for a run that is stopped. */
  void noteValue(double[] x, double value) {
    if (value < lowestValue && Double.isFinite(value)) {
      lowest = lowest.length == 0 ? new double[x.length] : lowest;
      Vectors.copy(x, lowest);
      lowestValue = value;
    }
  }

  /** Makes x the result's point. */
  void answer(double[] x) {
    if (!Arrays.equals(x, held) && Vectors.isFinite(x)) {
      hold(x, Double.NaN, Double.NaN);
    }
  }

  void multipliers(double[] estimate) {
    multipliers = estimate.clone();
  }

  Result result() {
    if (meter.wasStopped() && lowest.length > 0 && !(heldValue <= lowestValue)) {
      hold(lowest, lowestValue, Double.NaN);
    }
    return meter.result(held, heldValue, heldGradientNorm, Math.max(iteration, 0), multipliers);
  }

  private void judge(
      double[] x, boolean evaluated, double value, boolean differentiated, double norm) {
    if (!Vectors.isFinite(x)) {
      meter.end(Status.NON_FINITE, "x is not finite " + where());
    } else if (evaluated && !Double.isFinite(value)) {
      meter.end(Status.NON_FINITE, "the value is " + value + " " + where());
    } else if (differentiated && !Double.isFinite(norm)) {
      meter.end(Status.NON_FINITE, "the gradient is not finite " + where());
    }
    if (!meter.hasEnded() || iteration == 0) {
      hold(x, value, norm);
    }
    if (testsGradient && norm <= options.gradientTolerance()) {
      meter.end(
          Status.CONVERGED,
          "the gradient norm is at most " + Words.number(options.gradientTolerance()));
    }
  }

  private void hold(double[] x, double value, double norm) {
    Vectors.copy(x, held);
    heldValue = value;
    heldGradientNorm = norm;
  }

  private String where() {
    return iteration == 0 ? "at the start" : "after iteration " + iteration;
  }

  private void tellListener(double[] x, double value, double norm, @Nullable Trial trial) {
    IterationListener listener = options.listener();
    if (listener == null) {
      return;
    }
    meter.offTheClock(
        () -> {
          if (!listener.onIteration(
              new Iteration(
                  iteration, x.clone(), value, norm, trial, meter.counts(), meter.seconds()))) {
            meter.end(Status.STOPPED, "the listener asked to stop");
          }
        });
  }
}
