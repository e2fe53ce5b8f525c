package io.lambo.runner.grid;

import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * The key that identifies a run in every table. Without the solver, it identifies the run's
 * instance.
 */
public record RunKey(String problem, int n, String form, String solver, int replicate)
    implements Serializable {
  /** The n of an imported run whose file gives none. */
  public static final int UNKNOWN_SIZE = 0;

  /** The order in which the report lists runs and instances. */
  public static final Comparator<RunKey> ORDER =
      Comparator.comparing(RunKey::problem)
          .thenComparingInt(RunKey::n)
          .thenComparing(RunKey::form)
          .thenComparingInt(RunKey::replicate)
          .thenComparing(RunKey::solver);

  /** The prime nearest to 2³² over the golden ratio, which spreads small differences. */
  private static final int HASH_MULTIPLIER = 0x9E3779B1;

  /** Returns the key of the instance alone, with an empty solver. */
  public RunKey instance() {
    return new RunKey(problem, n, form, "", replicate);
  }

  /** Returns the key of another solver's run on the instance. */
  public RunKey withSolver(String other) {
    return new RunKey(problem, n, form, other, replicate);
  }

  /** Returns "30 runs of s6, s9 on 5 problems". */
  public static String describe(Collection<RunKey> runs) {
    return String.format(
        Locale.ROOT,
        "%,d run%s of %s on %s",
        runs.size(),
        runs.size() == 1 ? "" : "s",
        some(runs, RunKey::solver, "solvers"),
        some(runs, RunKey::problem, "problems"));
  }

  private static String some(
      Collection<RunKey> runs, Function<RunKey, String> part, String plural) {
    List<String> names = runs.stream().map(part).distinct().sorted().toList();
    return names.size() > 4 ? names.size() + " " + plural : String.join(", ", names);
  }

  /**
   * Mixes the fields well. A record's default hash is the same for s2 at replicate 0 and s1 at
   * replicate 31.
   */
  @Override
  public int hashCode() {
    int hash = problem.hashCode();
    hash = hash * HASH_MULTIPLIER + n;
    hash = hash * HASH_MULTIPLIER + form.hashCode();
    hash = hash * HASH_MULTIPLIER + solver.hashCode();
    return hash * HASH_MULTIPLIER + replicate;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof RunKey key
        && replicate == key.replicate
        && n == key.n
        && solver.equals(key.solver)
        && form.equals(key.form)
        && problem.equals(key.problem);
  }

  @Override
  public String toString() {
    return (solver.isEmpty() ? "" : solver + " on ")
        + problem
        + (n == UNKNOWN_SIZE ? " (" : " (n = " + n + ", ")
        + form
        + ", replicate "
        + replicate
        + ")";
  }
}
