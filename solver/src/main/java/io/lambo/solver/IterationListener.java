package io.lambo.solver;

/** Is called after each iteration of a run, and may stop the run. */
@FunctionalInterface
public interface IterationListener {

  /** Sees the start and each iteration. Returns false to end the run as {@link Status#STOPPED}. */
  boolean onIteration(Iteration iteration);
}
