package io.lambo.solver.internal.adaptive.objective;

/** A method that lowers the shared {@link Iterate}. It never decides that a run has converged. */
public interface Descent {
  /** Why a descent has returned. */
  enum Pause {
    /** The descent finds no step that is worth a function value. */
    NO_PROGRESS,
    /**
     * The descent could go on, but f falls toward 0 as x grows, and a long jump may save many
     * steps.
     */
    FALLING_OUTWARD,
    /** The descent could go on, but x grows while f hardly falls, so another path may be better. */
    DRIFTING,
    /** The descent's estimate of the gradient is within the user's tolerance. */
    SMALL_GRADIENT,
    /**
     * The descent's steps keep meeting jumps in the gradient, or curvature that it cannot measure.
     */
    KINKS,
    /** The run has reached a limit, or the user has stopped it. */
    CUT_OFF
  }

  /** Iterates, with a report after each iteration, until there is a reason to pause. */
  Pause descend();

  /** Prepares to go on after a pause, from an iterate that may have been moved. */
  void resume();
}
