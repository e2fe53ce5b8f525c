package io.lambo.runner.solvers.scripts;

import java.io.Serializable;

/** What a Python problem gave when it was evaluated twice at its start. */
public record StartValues(double first, double second) implements Serializable {}
