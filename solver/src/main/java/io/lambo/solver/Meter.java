package io.lambo.solver;

import io.lambo.solver.internal.Words;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Counts a run's calls and time against their limits, and remembers its first ending. */
final class Meter {
  private final long began = System.nanoTime();
  private final long timeoutNanos;
  private long maxValues;
  private long uncharged;
  private long values;
  private long gradients;
  private long products;
  private @Nullable Status status;
  private String reason = "";

  /** Unwinds a solver whose run has ended. */
  private static final class Ending extends RuntimeException {
    private static final long serialVersionUID = 1;

    Ending(String reason) {
      super(reason, null, false, false);
    }
  }

  Meter(Options options) {
    timeoutNanos = options.timeoutNanos();
    maxValues = options.maxEvaluations();
  }

  /** Whether this is our own signal, perhaps wrapped by a library that the solver is built on. */
  static boolean isEnding(Throwable thrown) {
    return thrown instanceof Ending || (thrown.getCause() != null && isEnding(thrown.getCause()));
  }

  void limitValues(long limit) {
    maxValues = Math.min(maxValues, limit);
  }

  long valuesLeft() {
    return maxValues - values;
  }

  void countValue() {
    if (values >= maxValues) {
      end(Status.MAX_EVALUATIONS, "reached the limit of " + maxValues + " function values");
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

  void checkClock() {
    if (timeoutNanos != Long.MAX_VALUE && System.nanoTime() - began > timeoutNanos) {
      end(Status.TIMEOUT, "reached the limit of " + Words.number(timeoutNanos / 1e9) + " s");
    } else if (Thread.currentThread().isInterrupted()) {
      end(Status.STOPPED, "the thread was interrupted");
    }
  }

  void end(Status how, String why) {
    if (status == null) {
      status = how;
      reason = why;
    }
  }

  boolean hasEnded() {
    return status != null;
  }

  void throwIfEnded() {
    if (hasEnded()) {
      throw new Ending(reason);
    }
  }

  void offTheClock(Runnable action) {
    long before = System.nanoTime();
    action.run();
    uncharged += System.nanoTime() - before;
  }

  Counts counts() {
    return new Counts(values, gradients, products);
  }

  double seconds() {
    return (System.nanoTime() - began - uncharged) / 1e9;
  }

  Result result(double[] x, double value, double gradientNorm, int iterations) {
    return new Result(
        Objects.requireNonNull(status),
        reason,
        x,
        value,
        gradientNorm,
        iterations,
        counts(),
        seconds());
  }

  private void beforeCall() {
    checkClock();
    throwIfEnded();
  }
}
