package io.lambo.runner.execution;

import java.io.Serializable;
import java.util.List;

/** All that one run gives. A run that threw has no trace. */
public record Outcome(RunRow run, List<TraceRow> trace, List<NewtonRow> newtonErrors)
    implements Serializable {}
