package io.lambo.runner.solvers.baselines;

import io.lambo.solver.Parameters;
import io.lambo.solver.Solver;
import java.util.List;

/** The list of baselines. */
public final class Baselines {

  private Baselines() {}

  /** Returns every baseline with its default options. */
  public static List<Solver> all() {
    return List.of(
        new Lbfgs(Lbfgs.MEMORY),
        Sgd.from(new Parameters("sgd")),
        Bobyqa.from(new Parameters("bobyqa")));
  }
}
