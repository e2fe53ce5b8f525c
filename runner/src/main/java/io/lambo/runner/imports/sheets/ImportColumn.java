package io.lambo.runner.imports.sheets;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a column of an imported file can hold, with the headings that tools give it. If a file has
 * several of a column's headings, the one listed first is used.
 */
public enum ImportColumn {
  PROBLEM("problem|problem_name|name|prob|instance|test_problem|pname|instance_name|benchmark"),
  N("n|nvar|dim|dimension|n_vars|num_vars|nvars|size"),
  FORM("form"),
  SOLVER("solver|solver_name|algorithm|method|algname|optimizer|optimiser|alg|algo"),
  REPLICATE("replicate|rep|repeat|repetition"),
  STATUS(
      "success|solved|converged|status|exit_flag|exitflag|exit|flag|termination_status|termination|outcome|result"
          + "|termination_condition"),
  ITERATION("iteration|iter|iterations|iters|nit|niter|n_iter|num_iter|it|k"),
  F_TRUE("f_true"),
  F(
      "f|objective|fun|fval|f_val|fx|obj|objective_value|loss|value|minimum|f_final|final_objective|function_value|obj_val|objval"),
  /** The word min or max, for the final value. */
  SENSE("sense|objective_sense"),
  INFEASIBILITY("infeasibility"),
  /**
   * A run's own limit on the main cost. Only --columns names it, since "timeout" may be a status.
   */
  LIMIT(""),
  CALLS("calls"),
  VALUES(
      "f_evals|nfev|neval_obj|fevals|feval|nfeval|nf|func_evals|funccount|f_calls|evaluations|evals|nevals|neval"
          + "|function_evaluation|function_evaluations"),
  GRADIENTS(
      "g_evals|njev|neval_grad|ngev|gevals|geval|ng|grad_evals|g_calls|gradient_evaluation|gradient_evaluations"),
  PRODUCTS("hv_evals|neval_hprod|nhev|nhvp|hvp|nhessp"),
  HESSIANS("neval_hess|h_calls|h_evals|hess_evals|hessian_evaluation|hessian_evaluations"),
  SECONDS(
      "seconds|elapsed_time|time|time_s|runtime|run_time|wall_time|walltime|cpu_time|cputime|elapsed|solve_time|secs|sec"
          + "|execution_time|elapsed_seconds"),
  /** A cost with no name, in the unit that --cost gives. */
  COST("cost");

  public static final List<ImportColumn> COUNTS = List.of(VALUES, GRADIENTS, PRODUCTS, HESSIANS);
  public static final List<ImportColumn> COSTS =
      List.of(ITERATION, CALLS, VALUES, GRADIENTS, PRODUCTS, HESSIANS, SECONDS, COST);

  /** The columns that several of a file's columns may make up together. */
  public static final List<ImportColumn> COMPOUND = List.of(PROBLEM, SOLVER, STATUS, INFEASIBILITY);

  private static final Pattern TOTAL = Pattern.compile("^(total|number_of|num)_");
  private static final Pattern UNIT =
      Pattern.compile(
          "_?[_(\\[](s|sec|seconds|ms|us|µs|μs|ns|minutes|hours|(?<=[(\\[])(?:min|h))[)\\]]?$");
  private static final Map<String, Double> UNITS_PER_SECOND =
      Map.of(
          "ms",
          1e3,
          "us",
          1e6,
          "µs",
          1e6,
          "μs",
          1e6,
          "ns",
          1e9,
          "min",
          1 / 60.0,
          "minutes",
          1 / 60.0,
          "h",
          1 / 3600.0,
          "hours",
          1 / 3600.0);

  @SuppressWarnings("ImmutableEnumChecker") // From List.of.
  private final List<String> headings;

  ImportColumn(String headings) {
    this.headings = headings.isEmpty() ? List.of() : List.of(headings.split("\\|"));
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns the place of a heading in this column's list of headings, or -1. Case and spacing do
   * not matter. A cost with a word or a unit added, such as total_time_ms, comes after all the bare
   * ones.
   */
  public int rank(String heading) {
    return rankOfPlain(plain(heading));
  }

  private int rankOfPlain(String plain) {
    if (headings.contains(plain) || !COSTS.contains(this) || this == COST) {
      return headings.indexOf(plain);
    }
    String bare = TOTAL.matcher(plain).replaceFirst("");
    int place = headings.indexOf(this == SECONDS ? UNIT.matcher(bare).replaceFirst("") : bare);
    return place < 0 ? -1 : headings.size() + place;
  }

  public static Optional<ImportColumn> of(String heading) {
    String plain = plain(heading);
    return Arrays.stream(values()).filter(column -> column.rankOfPlain(plain) >= 0).findFirst();
  }

  /** Returns 1000 for a heading such as "time (ms)", and 1 for one that names no unit. */
  public static double unitsPerSecond(String heading) {
    Matcher unit = UNIT.matcher(plain(heading));
    return unit.find() ? UNITS_PER_SECOND.getOrDefault(unit.group(1), 1.0) : 1;
  }

  public static String plain(String heading) {
    return Sheet.clean(heading)
        .toLowerCase(Locale.ROOT)
        .replaceAll("^#\\s*|\\s*[(\\[](s|sec|seconds)[)\\]]$", "")
        .replaceAll("[\\s.-]+", "_");
  }
}
