package io.lambo.runner.execution;

import io.lambo.solver.Counts;
import io.lambo.solver.Trial;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** One row of the table traces, without its key. NaN in f or the gradient norm means unknown. */
public record TraceRow(
    int iteration,
    double f,
    double trueValue,
    double gradientNorm,
    @Nullable Trial trial,
    Counts counts,
    double seconds)
    implements Serializable {}
