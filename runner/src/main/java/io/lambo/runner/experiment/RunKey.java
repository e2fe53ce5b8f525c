package io.lambo.runner.experiment;

import java.io.Serializable;

/** What names one run in every table. All but the solver name its instance. */
public record RunKey(String problem, int n, String form, String solver, int replicate)
    implements Serializable {

  /** Returns the key of the instance alone, with an empty solver. */
  public RunKey instance() {
    return new RunKey(problem, n, form, "", replicate);
  }

  @Override
  public String toString() {
    return (solver.isEmpty() ? "" : solver + " on ")
        + problem
        + " (n = "
        + n
        + ", "
        + form
        + ", replicate "
        + replicate
        + ")";
  }
}
