package io.lambo.runner.execution;

import io.lambo.runner.experiment.RunKey;
import java.io.Serializable;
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
    @Nullable Double seconds)
    implements Serializable {

  /** The status of a run that threw. */
  public static final String ERROR = "error";

  /** The status of a run that was made elsewhere. */
  public static final String IMPORTED = "imported";

  /** Returns the row of a run that threw. */
  public static RunRow error(RunKey key, String message) {
    return new RunRow(key, ERROR, message, null, null, null, null, null, null, null, null, null);
  }

  /** Returns it under another key. */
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
        seconds);
  }

  /** Whether the run was made elsewhere. */
  public boolean isImported() {
    return status.equals(IMPORTED);
  }

  /** Whether the run threw. */
  public boolean isError() {
    return status.equals(ERROR);
  }
}
