package io.lambo.solver.subspace;

import io.lambo.solver.Named;
import io.lambo.solver.Parameters;

/**
 * Where MD-LAMBO looks for its next step. List an implementation in {@code
 * META-INF/services/io.lambo.solver.subspace.Subspace} to make it a plug-in: it becomes a solver of
 * that name, with all of MD-LAMBO's options.
 */
public interface Subspace extends Named {

  /** Adds the spanning vectors at one iterate, and returns the set that the step must lie in. */
  Region span(Span at);

  /** Whether the basis is the whole space. Such a subspace adds no vectors. */
  default boolean isWholeSpace() {
    return false;
  }

  /**
   * Returns this subspace configured by the options in {@code name:key=value}. Read every key that
   * the subspace supports, since a key that is not read is rejected as unknown.
   */
  default Subspace configure(Parameters parameters) {
    return this;
  }
}
