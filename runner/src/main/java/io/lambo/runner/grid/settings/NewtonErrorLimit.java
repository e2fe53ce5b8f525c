package io.lambo.runner.grid.settings;

import io.lambo.solver.Solver;
import io.lambo.solver.internal.mdlambo.MdLambo;

/** The limit on the size of problems on which the Newton step error can be measured. */
final class NewtonErrorLimit {

  private NewtonErrorLimit() {}

  /**
   * Returns the largest n at which a solver's Newton step error can be measured. The measurement
   * interpolates on the solver's subspace, so only the whole space imposes a limit.
   */
  static int maxSize(Solver solver) {
    return solver instanceof MdLambo lambo && lambo.subspace().isWholeSpace()
        ? MdLambo.MAX_INTERPOLATED
        : Integer.MAX_VALUE;
  }
}
