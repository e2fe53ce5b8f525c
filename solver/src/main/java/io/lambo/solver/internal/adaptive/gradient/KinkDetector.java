package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.internal.algebra.Bundles;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.function.ToDoubleFunction;

/**
 * Keeps a running share of the steps on which the Hessian missed nearly all of the gradient's
 * change. At a kink the gradient jumps, which no Hessian foresees.
 */
final class KinkDetector {
  /**
   * A step counts as a miss if the Hessian failed to predict this share of the gradient's change.
   */
  private static final double MISSED = 0.9;

  /** The factor by which the running share decays at each step that tests the Hessian. */
  private static final double DECAY = 0.7;

  /**
   * The slower decay at steps that do not test the Hessian, so that the Hessian is eventually tried
   * again.
   */
  private static final double DECAY_UNTESTED = 0.97;

  private double share;

  boolean seesKinks() {
    return share > 0.5;
  }

  void reset() {
    share = 0;
  }

  /**
   * Updates the share of misses from one step.
   *
   * @param step a step that has the gradient at its end
   * @param g the gradient at the step's start
   * @param norm the model's norm, which may overwrite its argument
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
