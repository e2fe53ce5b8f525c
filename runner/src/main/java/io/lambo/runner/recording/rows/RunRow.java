package io.lambo.runner.recording.rows;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.text.Words;
import java.io.Serializable;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One row of the table {@code runs}. A null field does not apply to the run, or is not known. */
public record RunRow(
    RunKey key,
    String status,
    String message,
    @Nullable Integer iterations,
    @Nullable Double startValue,
    @Nullable Double leastValue,
    @Nullable Double finalValue,
    @Nullable Double gradientNorm,
    CallCounts counts,
    @Nullable Double seconds,
    @Nullable Double startViolation,
    @Nullable Double violation)
    implements Serializable {

  /** The status of a run that threw. */
  public static final String ERROR = "error";

  /** The status of a run that was made elsewhere. */
  public static final String IMPORTED = "imported";

  /** The status of a run that is known only by its outcome, a success. */
  public static final String REPORTED_SOLVED = "reported_solved";

  /** The status of a run that is known only by its outcome, a failure. */
  public static final String REPORTED_FAILED = "reported_failed";

  /** The status of a run without a trace, whose final value decides whether it is solved. */
  public static final String REPORTED_VALUE = "reported_value";

  /** How the message ends for a JVM that the system killed. */
  public static final String BY_THE_SYSTEM = "as when the system runs out of memory";

  private static final String FATAL = "killed its JVM: ";
  private static final String PERHAPS_FATAL = "may have killed its JVM: ";

  /** Returns the row of a run that killed its JVM. */
  public static RunRow fatal(RunKey key, String how) {
    return error(key, FATAL + how);
  }

  /** Returns the row of a run during which JVMs repeatedly ended, for no known cause. */
  public static RunRow perhapsFatal(RunKey key, String known) {
    return error(key, PERHAPS_FATAL + known);
  }

  /** Returns the row of a run that threw before it had reached anything. */
  public static RunRow error(RunKey key, String message) {
    return new RunRow(
        key,
        ERROR,
        message,
        null,
        null,
        null,
        null,
        null,
        CallCounts.of(measure -> null, null),
        null,
        null,
        null);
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
        finalValue,
        gradientNorm,
        counts,
        seconds,
        startViolation,
        violation);
  }

  public @Nullable Long values() {
    return counts.get(Measure.F_EVALS);
  }

  public @Nullable Long gradients() {
    return counts.get(Measure.G_EVALS);
  }

  public @Nullable Long products() {
    return counts.get(Measure.HV_EVALS);
  }

  public @Nullable Long calls() {
    return counts.get(Measure.CALLS);
  }

  /** Returns what the run spent, indexed by {@link Measure#place}, with NaN for what is unknown. */
  public double[] spent() {
    return counts.spent(iterations, seconds);
  }

  /** Whether lambo recorded the run in a format that has no value at the final point. */
  public boolean lacksFinalValue() {
    return !isImported() && hasStart() && finalValue == null;
  }

  /** Whether the run was made elsewhere. */
  public boolean isImported() {
    return status.equals(IMPORTED) || isReported();
  }

  /** Whether the run has no trace, and is known only by the outcome that its author gave. */
  public boolean isReported() {
    return status.equals(REPORTED_SOLVED) || status.equals(REPORTED_FAILED) || isJudgedByValue();
  }

  /** Whether the run has no trace, and its final value decides whether it is solved. */
  public boolean isJudgedByValue() {
    return status.equals(REPORTED_VALUE);
  }

  /**
   * Whether the run was imported with a count of values but none of gradients, so that its calls
   * leave derivatives out.
   */
  public boolean countsOnlyValues() {
    return isImported() && values() != null && gradients() == null;
  }

  /**
   * A limit that an imported run went past.
   *
   * @param factor how many times the limit it spent
   * @param words such as "1,200 calls beside 1,000"
   */
  public record Excess(double factor, String words) implements Serializable {
    private static Optional<Excess> of(long spent, long limit, String format) {
      return Optional.of(
          new Excess((double) spent / limit, String.format(Locale.ROOT, format, spent, limit)));
    }

    /** Returns the larger of this and another. */
    public Excess orLarger(Excess other) {
      return other.factor > factor ? other : this;
    }
  }

  /** Returns a limit that an imported run exceeded, unless the run was reported as failed. */
  public Optional<Excess> excess(@Nullable Conditions limits) {
    if (limits == null || !isImported() || status.equals(REPORTED_FAILED)) {
      return Optional.empty();
    }
    Long values = values();
    Long calls = calls();
    boolean valuesAlone = Objects.equals(gradients(), 0L);
    long maxValues = limits.maxEvaluations().at(key.n());
    long maxCalls = limits.maxCalls().at(key.n());
    if (gradients() != null && !valuesAlone && calls != null && calls > maxCalls) {
      return Excess.of(calls, maxCalls, "%,d calls beside %,d");
    }
    if (!valuesAlone && iterations != null && iterations > limits.maxIterations()) {
      return Excess.of(iterations, limits.maxIterations(), "%,d iterations beside %,d");
    }
    if (values != null && values > maxValues) {
      return Excess.of(values, maxValues, "%,d values beside %,d");
    }
    if (values == null && calls != null && calls / 2 > maxValues) {
      return Excess.of(calls, maxValues, "%,d calls beside %,d values");
    }
    double timeout = limits.timeout().toNanos() / 1e9;
    return seconds != null && seconds > timeout
        ? Optional.of(
            new Excess(
                seconds / timeout, Words.number(seconds) + " s beside " + Words.number(timeout)))
        : Optional.empty();
  }

  /** Whether the run began at a finite value. */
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

  /** Whether the run killed its JVM, or may have. */
  public boolean wasFatal() {
    return isError() && (message.startsWith(FATAL) || message.startsWith(PERHAPS_FATAL));
  }

  /** Whether the run ended because memory ran out. */
  public boolean ranOutOfMemory() {
    return isError()
        && (message.startsWith(OutOfMemoryError.class.getName())
            || message.endsWith(BY_THE_SYSTEM));
  }
}
