package io.lambo.solver;

import org.jspecify.annotations.Nullable;

/**
 * The state after one iteration, 0 being the start.
 *
 * @param number the number of iterations so far
 * @param x a copy of the iterate now held
 * @param value its value as the solver saw it; NaN if the solver did not evaluate it
 * @param gradientNorm its gradient norm; NaN if the solver has no exact gradient there
 * @param trial the step tried; null at the start, and for solvers without trial steps
 * @param counts calls so far
 * @param seconds time so far, less that spent in the listener
 */
@SuppressWarnings("ArrayRecordComponent")
public record Iteration(
    int number,
    double[] x,
    double value,
    double gradientNorm,
    @Nullable Trial trial,
    Counts counts,
    double seconds) {}
