package io.lambo.runner.recording.rows;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that one run gives.
 *
 * @param point its final point; null if it has none, or one too large to keep
 * @param traceback where it threw, if it did
 * @param used what decides the versions that it belongs to
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Outcome(
    RunRow run,
    List<TraceRow> trace,
    double @Nullable [] point,
    List<MetricRow> metrics,
    List<NewtonRow> newtonErrors,
    @Nullable String traceback,
    UsedInputs used)
    implements Serializable {

  /** Returns the outcome of a run that left nothing but its row. */
  public static Outcome of(RunRow run) {
    return new Outcome(run, List.of(), null, List.of(), List.of(), null, UsedInputs.NONE);
  }

  public Outcome withTraceback(@Nullable String text) {
    return new Outcome(run, trace, point, metrics, newtonErrors, text, used);
  }

  public Outcome withUsed(UsedInputs inputs) {
    return new Outcome(run, trace, point, metrics, newtonErrors, traceback, inputs);
  }

  /**
   * Returns a copy without noise-free values, for a problem with noise of its own, where only noisy
   * values were seen.
   */
  public Outcome withoutTrueValues() {
    RunRow seen =
        new RunRow(
            run.key(),
            run.status(),
            run.message(),
            run.iterations(),
            null,
            null,
            null,
            null,
            run.counts(),
            run.seconds(),
            run.startViolation(),
            run.violation());
    List<TraceRow> rows = trace.stream().map(TraceRow::withoutTrueValue).toList();
    return new Outcome(seen, rows, point, metrics, newtonErrors, traceback, used);
  }

  /**
   * Returns the outcome to store when noise-free values are scored: an error if the trace has only
   * noisy values, and otherwise this outcome.
   */
  public Outcome needingTrueValues() {
    boolean hasOnlySeen =
        trace.stream().allMatch(row -> row.trueValue() == null)
            && trace.stream().anyMatch(row -> !Double.isNaN(row.f()));
    return hasOnlySeen && !run.isError()
        ? of(RunRow.error(run.key(), noisy(run.key().problem()))).withUsed(used)
        : this;
  }

  /** Says that a problem has noise of its own, and what to do. */
  public static String noisy(String problem) {
    return "the problem "
        + problem
        + " gives two values at one point, so a lucky draw would count as solving it; give it a"
        + " true_value (trueObjective in Java), or score what the solvers saw with --score-on f";
  }
}
