package io.lambo.runner.grid;

import io.lambo.runner.feasibility.Merit;
import java.io.Serializable;
import java.util.List;

/**
 * How runs are scored. It never changes a run, so it may differ from one command to the next.
 *
 * @param tolerances the values of τ, loosest first
 * @param observed whether to score the value that the solver saw, and not the noise-free one
 * @param merit how a violation of bounds or constraints counts
 * @param timeFloor the seconds that a shorter time counts as, when times are compared
 */
public record Scoring(List<Double> tolerances, boolean observed, Merit merit, double timeFloor)
    implements Serializable {
  /** In a JVM that compiles and collects garbage, shorter times are mostly noise. */
  public static final double USUAL_TIME_FLOOR = 1e-3;

  public Scoring withTimeFloor(double seconds) {
    return new Scoring(tolerances, observed, merit, seconds);
  }
}
