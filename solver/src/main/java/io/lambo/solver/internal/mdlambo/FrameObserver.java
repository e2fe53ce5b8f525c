package io.lambo.solver.internal.mdlambo;

/** Sees the subspace before each trial step. It must change nothing. */
@FunctionalInterface
public interface FrameObserver {

  /** Sees the frame at the iterate held after {@code iteration} iterations. */
  void observe(int iteration, Frame frame, double radius);
}
