package io.lambo.runner.recording.rows;

import io.lambo.solver.Trial;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One row of the table traces, without its key. NaN in f or the gradient norm means unknown.
 *
 * @param iteration the iteration in which the point was reached
 * @param reported whether the solver reported the point as that iteration's iterate
 * @param trueValue null at a point that was only reported, and so is not scored
 * @param violation null at a point that was only reported, and on a problem with neither bounds nor
 *     constraints
 */
public record TraceRow(
    int iteration,
    boolean reported,
    double f,
    @Nullable Double trueValue,
    @Nullable Double violation,
    double gradientNorm,
    @Nullable Trial trial,
    CallCounts counts,
    double seconds)
    implements Serializable {

  /**
   * Returns a copy without a noise-free value or gradient norm. If f is unknown, the noise-free
   * value takes its place.
   */
  TraceRow withoutTrueValue() {
    double seen = Double.isNaN(f) && trueValue != null ? trueValue : f;
    return new TraceRow(
        iteration, reported, seen, null, violation, Double.NaN, trial, counts, seconds);
  }
}
