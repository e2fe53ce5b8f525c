package io.lambo.runner.recording.rows;

import java.io.Serializable;

/** One row of the table metrics, without its key. */
public record MetricRow(int iteration, String name, double value) implements Serializable {}
