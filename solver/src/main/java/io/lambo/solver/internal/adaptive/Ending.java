package io.lambo.solver.internal.adaptive;

import io.lambo.solver.Status;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.List;

/**
 * How a descent has ended, and where another might do better.
 *
 * @param doubtful whether another path from the start might end lower
 * @param leads points along a level valley, from which f might fall again
 */
record Ending(Status status, String reason, boolean doubtful, List<double[]> leads) {

  /** That of a descent which was told to stop. */
  static final Ending CUT_OFF = stalled("");

  static final Ending UNBOUNDED =
      stalled("the steps overflow; the objective may be unbounded below");

  static Ending stalled(String reason) {
    return new Ending(Status.STALLED, reason, false, List.of());
  }

  static Ending converged(String reason) {
    return new Ending(Status.CONVERGED, reason, false, List.of());
  }

  /** Whether a point is so far out that nothing more can be computed. */
  static boolean overflows(double[] x, double f) {
    return f < -1e290 || Vectors.maxNorm(x) > 1e150;
  }

  /** Returns it for a user whose own tolerance has not been met. */
  Ending aboveTolerance() {
    return status == Status.CONVERGED
        ? stalled(reason + ", but the gradient norm is above its tolerance")
        : this;
  }
}
