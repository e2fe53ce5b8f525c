package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.internal.algebra.Bundles;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.function.ToDoubleFunction;

/**
 * Keeps a running share of the steps on which the Hessian missed nearly all of the gradient's
 * change. At a kink the gradient jumps, which no Hessian foresees.
 */
final class KinkDetector {
  /** A step counts as a miss if this share of the change was not foreseen. */
  private static final double MISSED = 0.9;

  /** The weight of the past at each step that tests the Hessian. */
  private static final double DECAY = 0.7;

  /** Other steps are no test, but they slowly give the Hessian another chance. */
  private static final double DECAY_UNTESTED = 0.97;

  private double share;

  boolean seesKinks() {
    return share > 0.5;
  }

  void reset() {
    share = 0;
  }

  /**
   * Takes a step with a gradient at its end, and the model's norm, which may spoil its argument.
   */
  void observe(TrialStep step, double[] g, ToDoubleFunction<double[]> norm, double[] work) {
    if (step.kind != TrialStep.Kind.NEWTON) {
      share *= DECAY_UNTESTED;
    } else if (step.extension > 1) {
      share *= DECAY;
    } else if (!step.corrected) {
      Vectors.combine(1, step.end.g, -1, g, work);
      double change = norm.applyAsDouble(work);
      Bundles.combine(
          1, step.end.g, new double[] {-1, -1}, new double[][] {g, step.product}, 2, work);
      boolean missed = norm.applyAsDouble(work) > MISSED * change;
      share = change == 0 ? share : DECAY * share + (missed ? 1 - DECAY : 0);
    }
  }
}
