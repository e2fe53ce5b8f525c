package io.lambo.runner.grid;

import io.lambo.runner.catalog.PaperSolver;
import io.lambo.runner.text.Words;
import java.util.Map;

/**
 * The revision of each solver, which rises with any change in lambo that moves the solver's
 * numbers. Solvers share one with their variants, in a family.
 */
public final class Revisions {

  private static final String VALUES_ONLY = ":derivatives=none";

  /**
   * That of the baselines, the peers and the users' solvers, which follows the rules of scoring.
   */
  private static final int USUAL = 2;

  private static final int OF_PAPERS_WITH_DERIVATIVES = 1;
  private static final Map<String, Integer> OTHERS = Map.of("adaptive", 4);

  private Revisions() {}

  /** Returns a solver's name without its options, but for s1 to s16 on values alone. */
  public static String family(String solver) {
    String stem = Words.stem(solver);
    return PaperSolver.named(stem).isPresent() && solver.contains(VALUES_ONLY)
        ? stem + VALUES_ONLY
        : stem;
  }

  /** Whether a solver has the numbers that it had in the first release. */
  public static boolean isUnchanged(String solver) {
    return PaperSolver.named(family(solver)).isPresent();
  }

  /** Returns a solver's revision in this lambo. */
  public static int of(String solver) {
    return isUnchanged(solver)
        ? OF_PAPERS_WITH_DERIVATIVES
        : OTHERS.getOrDefault(family(solver), USUAL);
  }
}
