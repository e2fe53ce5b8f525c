package io.lambo.runner.grid.catalog;

import io.lambo.runner.problems.FreeVariables;
import io.lambo.runner.problems.Traits;
import io.lambo.runner.text.Words;
import io.lambo.solver.Problem;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * The revision of each solver, which rises with any change in lambo that moves the solver's
 * numbers. A solver and its variants form a family, which shares one revision. A change that moves
 * the numbers of every solver on some problems raises the revision of those problems.
 */
public final class Revisions {

  private static final String VALUES_ONLY = ":derivatives=none";

  /**
   * The revision of the baselines, the peers and the users' solvers. It rises when the rules of
   * scoring change.
   */
  private static final int USUAL = 2;

  private static final int OF_PAPERS_WITH_DERIVATIVES = 1;
  private static final Map<String, Integer> OTHERS =
      Map.of("adaptive", 5, "cmaes", 3, "sgd", 3, "prima", 3);

  /** The revision of a problem whose runs are counted and scored as in the first release. */
  public static final int FIRST_OF_PROBLEMS = 1;

  /** Matches the peers that ask for whole Hessians, in any spelling. */
  private static final Pattern ON_HESSIANS =
      Pattern.compile("(?i)(scipy|ipopt):.*(exact|constr|dogleg).*");

  private static final int OF_PEERS_ON_HESSIANS = 3;

  private static final int OF_CONSTRAINED_PROBLEMS = 2;

  private Revisions() {}

  /**
   * Returns the name of a solver's family, which is its name without options. Only s1 to s16 keep
   * the option {@code derivatives=none}, which makes a separate family.
   */
  public static String family(String solver) {
    String stem = Words.stem(solver);
    return PaperSolver.named(stem).isPresent() && solver.contains(VALUES_ONLY)
        ? stem + VALUES_ONLY
        : stem;
  }

  /** Whether a solver still gives the same numbers as in the first release. */
  public static boolean isUnchanged(String solver) {
    return PaperSolver.named(family(solver)).isPresent();
  }

  /** Returns a solver's revision in this lambo. */
  public static int of(String solver) {
    if (ON_HESSIANS.matcher(solver).matches()) {
      return OF_PEERS_ON_HESSIANS;
    }
    return isUnchanged(solver)
        ? OF_PAPERS_WITH_DERIVATIVES
        : OTHERS.getOrDefault(family(solver), USUAL);
  }

  /** Returns a problem's revision at one of its sizes, if that is not the first. */
  public static OptionalInt of(Problem problem, int n) {
    return Traits.of(problem, n).constraints() > 0
            || FreeVariables.areFewerThanAll(problem.bounds(n))
        ? OptionalInt.of(OF_CONSTRAINED_PROBLEMS)
        : OptionalInt.empty();
  }
}
