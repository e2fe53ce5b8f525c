package io.lambo.runner.imports.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What a column of an imported file can hold, with the headings that tools give it. The first that
 * a file has counts.
 */
public enum ImportColumn {
  PROBLEM("problem|problem_name|name|prob|instance|test_problem|pname"),
  N("n|nvar|dim|dimension|n_vars|num_vars|nvars|size"),
  FORM("form"),
  SOLVER("solver|solver_name|algorithm|method|algname|optimizer|optimiser|alg|algo"),
  REPLICATE("replicate|rep|repeat|repetition"),
  STATUS(
      "success|solved|converged|status|exit_flag|exitflag|exit|flag|termination_status|termination|outcome|result"),
  ITERATION("iteration|iter|iterations|iters|nit|niter|n_iter|num_iter|it|k"),
  F_TRUE("f_true"),
  F("f|objective|fun|fval|f_val|fx|obj|objective_value|loss|value"),
  CALLS("calls"),
  VALUES(
      "f_evals|nfev|neval_obj|fevals|feval|nfeval|nf|func_evals|funccount|f_calls|evaluations|evals|nevals|neval"),
  GRADIENTS("g_evals|njev|neval_grad|ngev|gevals|geval|ng|grad_evals|g_calls"),
  PRODUCTS("hv_evals|neval_hprod|nhev|nhvp|hvp|nhessp"),
  HESSIANS("neval_hess|h_calls|h_evals"),
  SECONDS(
      "seconds|elapsed_time|time|time_s|runtime|run_time|wall_time|walltime|cpu_time|cputime|elapsed|solve_time|secs|sec"),
  /** In the unit that --cost gives. */
  COST("cost");

  public static final List<ImportColumn> COUNTS = List.of(VALUES, GRADIENTS, PRODUCTS, HESSIANS);
  public static final List<ImportColumn> COSTS =
      List.of(ITERATION, CALLS, VALUES, GRADIENTS, PRODUCTS, HESSIANS, SECONDS, COST);

  @SuppressWarnings("ImmutableEnumChecker") // From List.of.
  private final List<String> headings;

  ImportColumn(String headings) {
    this.headings = List.of(headings.split("\\|"));
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the place of a heading among this column's, or -1, however it is cased and spaced. */
  public int rank(String heading) {
    return headings.indexOf(plain(heading));
  }

  public static Optional<ImportColumn> of(String heading) {
    String plain = plain(heading);
    return Arrays.stream(values()).filter(column -> column.headings.contains(plain)).findFirst();
  }

  public static String plain(String heading) {
    return Sheet.clean(heading)
        .toLowerCase(Locale.ROOT)
        .replaceAll("^#\\s*|\\s*[(\\[](s|sec|seconds)[)\\]]$", "")
        .replaceAll("[\\s.-]+", "_");
  }
}
