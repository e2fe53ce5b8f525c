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
}
