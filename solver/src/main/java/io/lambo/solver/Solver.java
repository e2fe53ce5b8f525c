package io.lambo.solver;

import java.util.Set;

/**
 * A minimisation method. List an implementation in {@code META-INF/services/io.lambo.solver.Solver}
 * to make it a plug-in. One instance serves many runs at once, so keep a run's state in local
 * variables.
 */
public interface Solver extends Named {

  /** Iterates from {@link Search#start()} for as long as {@link Search#report} returns true. */
  void minimize(Search search);

  /**
   * Returns this solver configured by the options in {@code name:key=value}. Read every key that
   * the solver supports, since a key that is not read is rejected as unknown.
   */
  default Solver configure(Parameters parameters) {
    return this;
  }

  /** Returns the most variables that this solver takes. */
  default int maxSize() {
    return Integer.MAX_VALUE;
  }

  /**
   * Whether the solver asks for gradients or Hessian products. The runner leaves such a solver out
   * on problems that give only values.
   */
  default boolean needsGradient() {
    return true;
  }

  /**
   * Returns the types of problem that the solver is written for. Each of {@code BOUNDS}, {@code
   * LINEAR} and {@code NONLINEAR} includes the simpler types. The runner never gives it bounds or
   * constraints beyond these, so a fit with bounds needs {@code BOUNDS} too.
   */
  default Set<ProblemType> takes() {
    return Set.of(ProblemType.UNCONSTRAINED);
  }

  /**
   * Whether the solver asks for residuals. The runner leaves such a solver out on problems that
   * have none.
   */
  default boolean needsResiduals() {
    return takes().equals(Set.of(ProblemType.LEAST_SQUARES));
  }

  /** Whether the solver takes batches. The runner leaves it out on problems without samples. */
  default boolean needsSamples() {
    return false;
  }

  /**
   * Whether the solver needs finite bounds on every variable. The runner leaves such a solver out
   * on other problems.
   */
  default boolean needsBox() {
    return false;
  }
}
