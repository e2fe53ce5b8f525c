package io.lambo.solver.internal.adaptive;

import io.lambo.solver.internal.adaptive.convergence.Finding;
import io.lambo.solver.internal.adaptive.objective.Progress;
import java.util.function.DoubleFunction;

/**
 * Descends again from the start, with shorter steps, after an ending that another path might avoid:
 * on a plateau, or in an endless valley.
 */
final class RestartPolicy {
  /** The length of each restart's first steps, as a multiple of the usual length. */
  private static final double[] CAUTIONS = {0.1, 0.01};

  /**
   * With derivatives, no restart begins after this iteration, so that it can end within the limit.
   */
  private static final int LATEST = 600;

  private RestartPolicy() {}

  /**
   * Returns the ending of the attempt that got lowest.
   *
   * @param attempt descends to its end, with first steps of the given multiple of the usual length
   */
  static Finding bestEnding(
      Progress progress, boolean valuesOnly, DoubleFunction<Finding> attempt) {
    Finding best = attempt.apply(1);
    for (double caution : CAUTIONS) {
      boolean avoidable =
          best.kind() == Finding.Kind.PLATEAU || best.kind() == Finding.Kind.RUNAWAY;
      if (avoidable && !progress.hasEnded() && (valuesOnly || progress.iterations() < LATEST)) {
        progress.restart();
        Finding next = attempt.apply(caution);
        best = progress.isBehind() ? best : next;
      }
    }
    return best;
  }
}
