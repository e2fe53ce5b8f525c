package io.lambo.solver;

/** Watches a run, and may stop it. */
@FunctionalInterface
public interface IterationListener {

  /** Sees the start and each iteration. Returns false to end the run as {@link Status#STOPPED}. */
  boolean onIteration(Iteration iteration);
}
