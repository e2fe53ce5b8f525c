package io.lambo.runner.recording.rows;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.text.Words;
import java.io.Serializable;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One row of the table runs. Null means that it does not apply. */
public record RunRow(
    RunKey key,
    String status,
    String message,
    @Nullable Integer iterations,
    @Nullable Double startValue,
    @Nullable Double leastValue,
    @Nullable Double gradientNorm,
    @Nullable Long values,
    @Nullable Long gradients,
    @Nullable Long products,
    @Nullable Long calls,
    @Nullable Double seconds,
    CallCounts.@Nullable VectorCalls vectorCalls,
    @Nullable Double startViolation,
    @Nullable Double violation)
    implements Serializable {

  /** The status of a run that threw. */
  public static final String ERROR = "error";

  /** The status of a run that was made elsewhere. */
  public static final String IMPORTED = "imported";

  /** The status of a run that is known only by its outcome, a success. */
  public static final String REPORTED_SOLVED = "reported_solved";

  /** Likewise, for a failure. */
  public static final String REPORTED_FAILED = "reported_failed";

  /** The status of a run without a trace, whose final value decides whether it is solved. */
  public static final String REPORTED_VALUE = "reported_value";

  /** How the message ends for a JVM that the system killed. */
  public static final String BY_THE_SYSTEM = "as when the system runs out of memory";

  private static final String FATAL = "killed its JVM: ";
  private static final String PERHAPS_FATAL = "may have killed its JVM: ";

  /** Makes the row of a run that has no record of residuals, constraints or violations. */
  public RunRow(
      RunKey key,
      String status,
      String message,
      @Nullable Integer iterations,
      @Nullable Double startValue,
      @Nullable Double leastValue,
      @Nullable Double gradientNorm,
      @Nullable Long values,
      @Nullable Long gradients,
      @Nullable Long products,
      @Nullable Long calls,
      @Nullable Double seconds) {
    this(
        key,
        status,
        message,
        iterations,
        startValue,
        leastValue,
        gradientNorm,
        values,
        gradients,
        products,
        calls,
        seconds,
        null,
        null,
        null);
  }

  /** Returns the row of a run that killed its JVM. */
  public static RunRow fatal(RunKey key, String how) {
    return error(key, FATAL + how);
  }

  /** Returns the row of a run under which JVMs kept ending, for no known cause. */
  public static RunRow perhapsFatal(RunKey key, String known) {
    return error(key, PERHAPS_FATAL + known);
  }

  /** Returns the row of a run that threw before it had reached anything. */
  public static RunRow error(RunKey key, String message) {
    return new RunRow(key, ERROR, message, null, null, null, null, null, null, null, null, null);
  }

  /** Returns the same row under another key. */
  public RunRow withKey(RunKey other) {
    return new RunRow(
        other,
        status,
        message,
        iterations,
        startValue,
        leastValue,
        gradientNorm,
        values,
        gradients,
        products,
        calls,
        seconds,
        vectorCalls,
        startViolation,
        violation);
  }

  /** Whether the run was made elsewhere. */
  public boolean isImported() {
    return status.equals(IMPORTED) || isReported();
  }

  /** Whether it has no trace, and is known only by the outcome that its author gave. */
  public boolean isReported() {
    return status.equals(REPORTED_SOLVED) || status.equals(REPORTED_FAILED) || isJudgedByValue();
  }

  /** Whether it is such a run, and its final value decides whether it is solved. */
  public boolean isJudgedByValue() {
    return status.equals(REPORTED_VALUE);
  }

  /** Whether its calls leave out any gradients and products. */
  public boolean countsOnlyValues() {
    return isImported() && values != null && gradients == null;
  }

  /** Returns the limit that a run from elsewhere has gone past, and what it spent, in words. */
  public Optional<String> excess(@Nullable Conditions limits) {
    if (limits == null || !isImported() || status.equals(REPORTED_FAILED)) {
      return Optional.empty();
    }
    boolean valuesAlone = gradients != null && gradients == 0;
    long maxValues =
        key.n() == RunKey.UNKNOWN_SIZE && limits.maxEvaluations().perVariable()
            ? Long.MAX_VALUE
            : limits.maxEvaluations().at(key.n());
    if (!valuesAlone && iterations != null && iterations > limits.maxIterations()) {
      return Optional.of(
          String.format(
              Locale.ROOT, "%,d iterations beside %,d", iterations, limits.maxIterations()));
    }
    if (values != null && values > maxValues) {
      return Optional.of(String.format(Locale.ROOT, "%,d values beside %,d", values, maxValues));
    }
    if (values == null && calls != null && calls / 2 > maxValues) {
      return Optional.of(
          String.format(Locale.ROOT, "%,d calls beside %,d values", calls, maxValues));
    }
    double timeout = limits.timeout().toNanos() / 1e9;
    return seconds != null && seconds > timeout
        ? Optional.of(Words.number(seconds) + " s beside " + Words.number(timeout))
        : Optional.empty();
  }

  /** Whether it began at a finite value. */
  public boolean hasStart() {
    return startValue != null && Double.isFinite(startValue);
  }

  /** Whether its problem has bounds or constraints. */
  public boolean isConstrained() {
    return startViolation != null;
  }

  /** Whether the run threw. */
  public boolean isError() {
    return status.equals(ERROR);
  }

  /** Whether it killed its JVM, or may have. */
  public boolean wasFatal() {
    return isError() && (message.startsWith(FATAL) || message.startsWith(PERHAPS_FATAL));
  }

  /** Whether it ended for want of memory. */
  public boolean ranOutOfMemory() {
    return isError()
        && (message.startsWith(OutOfMemoryError.class.getName())
            || message.endsWith(BY_THE_SYSTEM));
  }
}
