package io.lambo.runner.imports.formats;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.imports.sheets.ImportColumn;
import java.util.List;
import java.util.Map;

/** Puts the model status and the solver status of a GAMS trace record into words. */
final class GamsStatus {
  /** The words of a normal completion with a solution, or with no model status. */
  static final List<String> SUCCESS =
      List.of(
          "optimal",
          "locally optimal",
          "integer solution",
          "solved unique",
          "solved",
          "solved singular",
          "normal completion");

  /** The model statuses 1 to 19. */
  private static final List<String> MODEL =
      List.of(
          "optimal",
          "locally optimal",
          "unbounded",
          "infeasible",
          "locally infeasible",
          "intermediate infeasible",
          "feasible solution",
          "integer solution",
          "intermediate non-integer",
          "integer infeasible",
          "licensing problem",
          "unknown error",
          "error with no solution",
          "no solution returned",
          "solved unique",
          "solved",
          "solved singular",
          "unbounded with no solution",
          "infeasible with no solution");

  /** The solver statuses 1 to 13. */
  private static final List<String> SOLVER =
      List.of(
          "normal completion",
          "iteration limit",
          "time limit",
          "terminated by solver",
          "evaluation limit",
          "capability problem",
          "licensing problem",
          "user interrupt",
          "setup failure",
          "solver failure",
          "internal failure",
          "solve skipped",
          "system failure");

  /** PAVER's own column TerminationStatus, from 0. */
  private static final List<String> TERMINATION =
      List.of(
          "normal completion",
          "time limit",
          "node limit",
          "iteration limit",
          "other limit",
          "user interrupt",
          "capability problem",
          "error",
          "other");

  /** PAVER's names for the codes of TerminationStatus. */
  private static final List<String> TERMINATION_NAMES =
      List.of(
          "Normal",
          "TimeLimit",
          "NodeLimit",
          "IterationLimit",
          "OtherLimit",
          "UserInterrupt",
          "CapabilityProblem",
          "Error",
          "Other");

  /** PAVER's own column SolutionStatus, from 0, in the words of the model statuses. */
  private static final List<String> SOLUTION =
      List.of(
          "unbounded",
          "optimal",
          "locally optimal",
          "feasible solution",
          "locally infeasible",
          "infeasible",
          "no solution returned",
          "unknown error");

  private static final List<String> SOLUTION_NAMES =
      List.of(
          "Unbounded",
          "GlobalOptimal",
          "LocalOptimal",
          "Feasible",
          "LocalInfeasible",
          "GlobalInfeasible",
          "NoSolution",
          "Other");

  private GamsStatus() {}

  /**
   * Returns "locally optimal" after a normal completion, and else "feasible solution / time limit".
   */
  static String of(Map<String, String> record) {
    String model = model(record);
    String solver = word(record, "SolverStatus", SOLVER, SOLVER, 1);
    String ending =
        solver.isEmpty()
            ? word(record, "TerminationStatus", TERMINATION, TERMINATION_NAMES, 0)
            : solver;
    if (ending.isEmpty() || (model.isEmpty() && hasModel(record))) {
      return "no status";
    }
    return model.isEmpty() ? ending : ending.equals(SOLVER.get(0)) ? model : model + " / " + ending;
  }

  /** Whether the record's objective value is that of a feasible point. */
  static boolean isFeasible(Map<String, String> record) {
    String model = model(record);
    return !hasModel(record) || SUCCESS.contains(model) || model.equals("feasible solution");
  }

  private static boolean hasModel(Map<String, String> record) {
    return record.containsKey("ModelStatus") || record.containsKey("SolutionStatus");
  }

  private static String model(Map<String, String> record) {
    return record.containsKey("ModelStatus")
        ? word(record, "ModelStatus", MODEL, MODEL, 1)
        : word(record, "SolutionStatus", SOLUTION, SOLUTION_NAMES, 0);
  }

  /** Returns the words for a cell, which holds either a status code or the name of one. */
  private static String word(
      Map<String, String> record,
      String column,
      List<String> words,
      List<String> names,
      int first) {
    String code = record.getOrDefault(column, "");
    if (code.isEmpty()) {
      return "";
    }
    int place =
        code.matches("\\d{1,2}(\\.0*)?")
            ? (int) Double.parseDouble(code) - first
            : names.stream().map(ImportColumn::plain).toList().indexOf(ImportColumn.plain(code));
    if (place < 0 || place >= words.size()) {
      throw new BadInput(
          "column "
              + column
              + ": expected a code from "
              + first
              + " to "
              + (first + words.size() - 1)
              + " or its name, not '"
              + code
              + "'");
    }
    return words.get(place);
  }
}
