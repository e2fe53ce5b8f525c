package io.lambo.runner.recording.rows;

import java.io.Serializable;

/** One row of the table newton_errors, without its key. */
public record NewtonRow(int iteration, int dimension, double error) implements Serializable {}
