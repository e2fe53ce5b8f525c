package io.lambo.runner.grid.settings;

import io.lambo.solver.Solver;
import io.lambo.solver.internal.mdlambo.MdLambo;

/** The limit on the size of problems on which the Newton step error can be measured. */
final class NewtonErrorLimit {

  private NewtonErrorLimit() {}

  /** Returns the most variables for a solver. The measurement interpolates on its subspace. */
  static int maxSize(Solver solver) {
    return solver instanceof MdLambo lambo && lambo.subspace().isWholeSpace()
        ? MdLambo.MAX_INTERPOLATED
        : Integer.MAX_VALUE;
  }
}
