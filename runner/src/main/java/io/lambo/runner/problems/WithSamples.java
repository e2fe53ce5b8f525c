package io.lambo.runner.problems;

import io.lambo.solver.Objective;
import io.lambo.solver.Problem;
import org.jspecify.annotations.Nullable;

/** A problem that may be a mean over samples, although its objective does not show that. */
public interface WithSamples {
  Objective.@Nullable FiniteSum finiteSum();

  /** Returns the mean that a problem gives in this way, or null. */
  static Objective.@Nullable FiniteSum of(Problem problem) {
    return problem instanceof WithSamples sampled ? sampled.finiteSum() : null;
  }
}
