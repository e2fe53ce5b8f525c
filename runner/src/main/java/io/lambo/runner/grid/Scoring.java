package io.lambo.runner.grid;

import io.lambo.runner.feasibility.Merit;
import java.util.List;

/**
 * How runs are scored. It never changes a run, so it may differ from one command to the next.
 *
 * @param tolerances the values of τ, loosest first
 * @param observed whether to score the value that the solver saw, and not the noise-free one
 * @param merit how a violation of bounds or constraints counts
 */
public record Scoring(List<Double> tolerances, boolean observed, Merit merit) {}
