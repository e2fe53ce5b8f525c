package io.lambo.runner.solvers.scripts;

import java.io.Serializable;

/**
 * What a Python problem gave when it was evaluated twice at its start.
 *
 * @param value the first value
 * @param hasWrongBatches whether its batches are not means that make up its value and gradient
 * @param leavesTraces whether evaluating it changes an object that cannot be put back in place
 */
public record StartValues(
    double value,
    boolean hasNoisyValue,
    boolean hasNoisyConstraints,
    boolean hasWrongBatches,
    boolean leavesTraces)
    implements Serializable {}
