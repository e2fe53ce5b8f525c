package io.lambo.solver.internal;

import io.lambo.solver.Parameters;
import io.lambo.solver.Solver;
import io.lambo.solver.internal.adaptive.Adaptive;
import io.lambo.solver.internal.mdlambo.MdLambo;
import io.lambo.solver.internal.mdlambo.PaperSubspace;
import java.util.ArrayList;
import java.util.List;

/** The solvers that come with the library. */
public final class BuiltInSolvers {
  /** The solver used when none is named. */
  public static final String DEFAULT = "adaptive";

  /** The solver used when none is named and the objective gives only values. */
  public static final String DEFAULT_WITHOUT_DERIVATIVES = "adaptive:derivatives=none";

  private BuiltInSolvers() {}

  /** Returns every built-in solver, with default options. */
  public static List<Solver> all() {
    List<Solver> all = new ArrayList<>();
    for (PaperSubspace subspace : PaperSubspace.values()) {
      all.add(new MdLambo(subspace.subspace()));
    }
    all.add(Adaptive.from(new Parameters("adaptive")));
    return all;
  }
}
