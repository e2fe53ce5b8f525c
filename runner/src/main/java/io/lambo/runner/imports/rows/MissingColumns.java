package io.lambo.runner.imports.rows;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.imports.sheets.Sheet;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Refuses a file that lacks a column, and suggests which of the file's headings to map to that
 * column.
 */
final class MissingColumns {
  /** Parts of the headings that people give to each column. */
  private static final Map<ImportColumn, String> CLUES =
      new EnumMap<>(
          Map.of(
              ImportColumn.PROBLEM, "prob|inst|model|bench|case|file|test|function$",
              ImportColumn.SOLVER, "solver|alg|method|optimi[sz]er|code$",
              ImportColumn.ITERATION, "iter",
              ImportColumn.F, "obj|loss|final|minimum",
              ImportColumn.SECONDS, "time(?!_?(out|stamp|limit))|sec|duration|elapsed"));

  private MissingColumns() {}

  static void check(Layout layout, Sheet sheet, ImportOptions options) {
    Map<ImportColumn, String> missing = new EnumMap<>(ImportColumn.class);
    if (!layout.has(ImportColumn.PROBLEM)) {
      missing.put(ImportColumn.PROBLEM, "problem");
    }
    if (layout.isWide()
        ? layout.solverColumns().isEmpty()
        : !layout.hasCost() && (layout.has(ImportColumn.STATUS) || !layout.has(layout.scored()))) {
      missing.put(ImportColumn.SECONDS, "a cost (seconds, iteration, calls or nfev)");
    }
    if (!layout.has(layout.scored())
        && (options.success().byValue() || sheet.conventions().restarts())) {
      missing.put(ImportColumn.F, "f, the value of the objective");
    }
    if (!missing.isEmpty()) {
      throw new BadInput(
          sheet.unit()
              + " "
              + Math.max(1, sheet.position())
              + ": missing columns: "
              + String.join("; ", missing.values())
              + ". The file has "
              + String.join(", ", layout.headings())
              + ". Say which is which, as in "
              + suggestion(layout, missing.keySet())
              + (missing.containsKey(ImportColumn.SECONDS) && !layout.has(ImportColumn.SOLVER)
                  ? ". If each solver has a column of its own, list those with --solver-columns"
                  : ""));
    }
  }

  /** Returns a flag with the likeliest heading for each column, or a blank for the user to fill. */
  private static String suggestion(Layout layout, Set<ImportColumn> missing) {
    List<String> free = new ArrayList<>(layout.headings(layout.unread()));
    List<String> items = new ArrayList<>();
    CLUES.forEach(
        (column, clue) -> {
          Pattern pattern = Pattern.compile(clue);
          List<String> matching =
              free.stream()
                  .filter(heading -> pattern.matcher(ImportColumn.plain(heading)).find())
                  .toList();
          // A table with unknown headings alone looks like one with a column for each solver.
          if (missing.contains(column)
              || (!layout.has(column) && matching.size() == 1 && column != ImportColumn.F)) {
            Optional<String> likely = matching.stream().findFirst();
            items.add(column.label() + "=" + likely.orElse("HEADING"));
            likely.ifPresent(free::remove);
          }
        });
    return "--columns " + Words.shellWord(String.join(",", items));
  }
}
