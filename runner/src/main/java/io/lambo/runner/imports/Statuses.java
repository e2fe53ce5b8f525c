package io.lambo.runner.imports;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.imports.formats.ImportColumn;
import io.lambo.runner.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells from a status word whether a run solved its problem. It asks about a word that it does not
 * know.
 */
final class Statuses {
  private static final Pattern SOLVED =
      Pattern.compile(
          "c|converged|convergence|success|successful|succeeded|solved|ok|optimal|true|yes|pass|passed|first_order|locally_solved|solve_succeeded|optimization_terminated_successfully");
  private static final Pattern FAILED =
      Pattern.compile(
          "|d|diverged|fail|failed|failure|false|no|unsolved|not_converged|not_solved|error|exception|crash|crashed|stalled|non_finite|nan|infeasible|small_step|not_desc|neg_pred|time_?out|timed_out|oom|out_of_memory"
              + "|max(imum)?_?(iter|iters|iterations|time|eval|evals|evaluations|fev|fun)(_reached|_exceeded)?|(iteration|time|evaluation)_limit");

  private final Set<String> given;
  private final boolean onlyGiven;
  private final boolean yesOrNo;
  private final Set<String> solved = new TreeSet<>();
  private final Set<String> failed = new TreeSet<>();
  private final Set<String> unknown = new TreeSet<>();

  /** Takes the file's own words for success, which leave no doubt, and the column's heading. */
  Statuses(ImportOptions hints, List<String> declared, String heading) {
    given =
        Stream.concat(hints.success().stream(), declared.stream())
            .map(Statuses::plain)
            .collect(Collectors.toSet());
    onlyGiven = !declared.isEmpty();
    yesOrNo = ImportColumn.plain(heading).matches("success|solved|converged");
  }

  boolean isSolved(String word) {
    String plain = plain(word);
    // As a status, 0 is a success for SciPy and a failure for MATLAB.
    boolean yes =
        given.contains(plain)
            || (!onlyGiven && (SOLVED.matcher(plain).matches() || (yesOrNo && plain.equals("1"))));
    boolean no =
        !given.isEmpty() || FAILED.matcher(plain).matches() || (yesOrNo && plain.equals("0"));
    (yes ? solved : no ? failed : unknown).add(word.isEmpty() ? "a blank" : word);
    return yes;
  }

  /** Says how the words were taken, or asks about all that are unknown. */
  String describe() {
    if (!unknown.isEmpty()) {
      throw new BadInput(
          "does the status "
              + Import.some(unknown)
              + " mean solved? Name the words that do, as in --success "
              + Words.shellWord(
                  Stream.concat(solved.stream(), unknown.stream()).findFirst().orElseThrow())
              + "; the other unknown ones then count as failures");
    }
    return "Solved: "
        + (solved.isEmpty() ? "none" : Import.some(solved))
        + ". Not solved: "
        + (failed.isEmpty() ? "none" : Import.some(failed))
        + ".";
  }

  private static String plain(String word) {
    return word.strip()
        .toLowerCase(Locale.ROOT)
        .replaceAll("^:|\\.0*$", "")
        .replaceAll("(?<=.)[\\s-]+", "_");
  }
}
