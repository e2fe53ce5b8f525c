package io.lambo.runner.grid;

import java.util.List;

/**
 * How runs are scored. It never changes a run, so it may differ from one command to the next.
 *
 * @param tolerances the values of τ, loosest first
 * @param observed whether to score the value that the solver saw, and not the noise-free one
 */
public record Scoring(List<Double> tolerances, boolean observed) {}
