package io.lambo.solver;

/**
 * A minimisation method. List an implementation in {@code META-INF/services/io.lambo.solver.Solver}
 * to make it a plug-in. One instance serves many runs at once, so keep a run's state in local
 * variables.
 */
public interface Solver extends Named {

  /** Iterates from {@link Search#start()} for as long as {@link Search#report} returns true. */
  void minimize(Search search);

  /** Returns this solver with the options of {@code name:key=value}. Ask for every key it takes. */
  default Solver configure(Parameters parameters) {
    return this;
  }

  /** Returns the most variables that this solver takes. */
  default int maxSize() {
    return Integer.MAX_VALUE;
  }

  /**
   * Whether it asks for gradients or Hessian products. The runner leaves such a solver out on
   * problems that give only values.
   */
  default boolean needsGradient() {
    return true;
  }
}
