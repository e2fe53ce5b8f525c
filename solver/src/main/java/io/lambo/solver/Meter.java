package io.lambo.solver;

import io.lambo.solver.internal.Words;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Counts a run's calls and time against their limits, and keeps the first reason given for ending
 * the run.
 */
final class Meter implements Referee.Run {
  /** A solver that is only clearing up makes fewer calls than this after its run has ended. */
  private static final int MOST_REFUSALS = 100;

  private final long began = System.nanoTime();
  private final long timeoutNanos;
  private final LongSupplier refereesLimit;
  private long maxValues;
  private long uncharged;
  private long stoppedAt;

  /** How many callers have stopped the clock and not restarted it. */
  private int stops;

  private int refusals;
  private long values;
  private long gradients;
  private long products;

  // The rows in all batches, and the values and gradients that they have been counted as.
  private long valueRows;
  private long gradientRows;
  private long batchValues;
  private long batchGradients;
  private int samples = 1;

  private @Nullable Status status;
  private String reason = "";

  /** Unwinds a solver whose run has ended. */
  private static final class Ending extends RuntimeException {
    private static final long serialVersionUID = 1;

    Ending(String reason) {
      super(reason, null, false, false);
    }
  }

  /** Unwinds a solver that catches every exception and goes on. */
  private static final class ForcedEnding extends Error {
    private static final long serialVersionUID = 1;

    ForcedEnding(String reason) {
      super(reason, null, false, false);
    }
  }

  Meter(Options options, LongSupplier refereesLimit) {
    this.refereesLimit = refereesLimit;
    timeoutNanos = options.timeoutNanos();
    maxValues = options.maxEvaluations();
  }

  /**
   * Whether a throwable is the signal that ends a run, perhaps wrapped by a library that the solver
   * is built on.
   */
  static boolean isEnding(Throwable thrown) {
    return thrown instanceof Ending
        || thrown instanceof ForcedEnding
        || (thrown.getCause() != null && isEnding(thrown.getCause()));
  }

  void limitValues(long limit) {
    maxValues = Math.min(maxValues, limit);
  }

  @Override
  public long valuesLeft() {
    return valueLimit() - values;
  }

  void countValue() {
    if (values >= valueLimit()) {
      end(Status.MAX_EVALUATIONS, "reached the limit of " + valueLimit() + " function values");
    }
    beforeCall();
    values++;
  }

  void countGradient() {
    beforeCall();
    gradients++;
  }

  void countProduct() {
    beforeCall();
    products++;
  }

  /** Counts a value or a gradient whenever the rows of that kind begin another pass. */
  void countBatch(Call call, int rows, int allSamples) {
    samples = allSamples;
    if (call == Call.VALUE) {
      for (; batchValues * samples < valueRows + rows; batchValues++) {
        countValue();
      }
      valueRows += rows;
    } else {
      for (; batchGradients * samples < gradientRows + rows; batchGradients++) {
        countGradient();
      }
      gradientRows += rows;
    }
  }

  @Override
  public double epochs() {
    long whole = values + gradients + products - batchValues - batchGradients;
    return whole + (double) (valueRows + gradientRows) / samples;
  }

  void checkClock() {
    if (timeoutNanos != Long.MAX_VALUE && System.nanoTime() - began > timeoutNanos) {
      end(Status.TIMEOUT, "reached the limit of " + Words.number(timeoutNanos / 1e9) + " s");
    } else if (Thread.currentThread().isInterrupted()) {
      end(Status.STOPPED, "the thread was interrupted");
    }
  }

  @Override
  public void end(Status how, String why) {
    if (status == null) {
      status = how;
      reason = why;
    }
  }

  @Override
  public boolean hasEnded() {
    return status != null;
  }

  boolean wasStopped() {
    return status == Status.STOPPED;
  }

  void throwIfEnded() {
    if (hasEnded()) {
      if (++refusals > MOST_REFUSALS) {
        throw new ForcedEnding(reason);
      }
      throw new Ending(reason);
    }
  }

  boolean hasRefusedCall() {
    return refusals > 0;
  }

  void offTheClock(Runnable action) {
    stopClock();
    try {
      action.run();
    } finally {
      restartClock();
    }
  }

  synchronized void stopClock() {
    if (stops++ == 0) {
      stoppedAt = System.nanoTime();
    }
  }

  synchronized void restartClock() {
    if (--stops == 0) {
      uncharged += System.nanoTime() - stoppedAt;
    }
  }

  @Override
  public Counts counts() {
    return new Counts(values, gradients, products);
  }

  @Override
  public synchronized double seconds() {
    return ((stops > 0 ? stoppedAt : System.nanoTime()) - began - uncharged) / 1e9;
  }

  Result result(
      double[] x, double value, double gradientNorm, int iterations, double[] multipliers) {
    return new Result(
        Objects.requireNonNull(status),
        reason,
        x,
        value,
        gradientNorm,
        iterations,
        counts(),
        seconds(),
        ActiveBounds.NONE,
        Covariance.WITHOUT_RESIDUALS,
        Covariance.WITHOUT_RESIDUALS,
        0,
        multipliers);
  }

  private long valueLimit() {
    return Math.min(maxValues, refereesLimit.getAsLong());
  }

  /** Refuses a call if the run has ended. */
  void beforeCall() {
    checkClock();
    throwIfEnded();
  }
}
