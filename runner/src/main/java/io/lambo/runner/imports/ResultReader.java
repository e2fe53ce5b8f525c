package io.lambo.runner.imports;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.imports.checks.FileRuns;
import io.lambo.runner.imports.outcomes.Vocabulary;
import io.lambo.runner.imports.rows.ImportNotes;
import io.lambo.runner.imports.rows.ImportOptions;
import io.lambo.runner.imports.rows.Layout;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.imports.rows.SuccessOptions;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns the rows of a table into runs, as traces or as outcomes, and notes how it read them. */
final class ResultReader {
  /** What the rows of a table hold. */
  private enum Shape {
    /** Each row is an instance, with a column for each solver. */
    WIDE,
    OUTCOMES,
    TRACES
  }

  private ResultReader() {}

  static FileRuns read(ResultTable table, ImportNotes notes) throws IOException {
    Layout layout = table.layout();
    Shape shape = layout.isWide() ? Shape.WIDE : holdsTraces(table) ? Shape.TRACES : Shape.OUTCOMES;

    Set<ImportColumn> unneeded =
        shape == Shape.TRACES ? Set.of(ImportColumn.STATUS, ImportColumn.INFEASIBILITY) : Set.of();
    String format = table.conventions().format();
    String kind =
        switch (shape) {
          case WIDE ->
              "outcomes with a column for each solver, in " + table.options().cost().label();
          case OUTCOMES -> "outcomes";
          case TRACES -> "traces";
        };
    notes.add(
        table.name()
            + ": "
            + kind
            + (format.isEmpty() ? "" : " (" + format + ")")
            + ". Columns: "
            + layout.describe(unneeded)
            + ".");
    FileRuns file =
        switch (shape) {
          case WIDE -> OutcomeReader.readWide(table, notes);
          case OUTCOMES -> OutcomeReader.readLong(table, notes);
          case TRACES -> TraceReader.read(table, notes);
        };
    if (file.runs().isEmpty()) {
      throw new BadInput("there are no rows below the header");
    }
    noteAssumptions(layout, file.runs().get(0).key().solver(), notes);
    if (!layout.unused(unneeded).isEmpty()) {
      notes.add("  Ignored columns: " + Words.some(layout.unused(unneeded)) + ".");
    }
    return file;
  }

  private static void noteAssumptions(Layout layout, String solver, ImportNotes notes) {
    if (!layout.namesSolvers() && !layout.isWide()) {
      notes.add("  With no column solver, it is named " + solver + ".");
    }
    if (!layout.has(ImportColumn.FORM)) {
      notes.add("  With no column form, the form is smooth.");
    }
    if (layout.has(ImportColumn.CALLS) && !layout.has(ImportColumn.VALUES)) {
      notes.add(
          "  calls must be values + gradients + Hessian products. If it counts only values, as"
              + " SciPy's nfev does, name it nfev.");
    }
    if (layout.has(ImportColumn.HESSIANS)) {
      notes.add("  A whole Hessian counts as one call.");
    }
  }

  /** A file with values holds traces if it has several rows for a run, or only starts. */
  private static boolean holdsTraces(ResultTable table) throws IOException {
    Layout layout = table.layout();
    if (!table.conventions().format().isEmpty() || !layout.has(layout.scored())) {
      return table.conventions().restarts();
    }
    // Only outcomes are judged, so --judge says as much as --rows repeats does.
    if (table.options().rows() == ImportOptions.Rows.REPEATS
        || (table.options().rows() == ImportOptions.Rows.UNSAID
            && !layout.has(ImportColumn.ITERATION)
            && table.options().success().judge() != SuccessOptions.Judge.UNSAID)) {
      return false;
    }

    if (table.options().rows() == ImportOptions.Rows.TRACE) {
      return true;
    }
    // Beside a status or settings, rows that repeat are outcomes unless most runs have a start.
    boolean needsStarts =
        layout.has(ImportColumn.STATUS)
            || (layout.has(ImportColumn.ITERATION)
                && layout.headings(layout.unread()).stream().anyMatch(Vocabulary::namesKey));
    Map<List<String>, Boolean> hasStart = new HashMap<>();
    int[] rows = {0};
    table.scan(
        row -> {
          hasStart.merge(
              row.keyTexts(),
              row.text(ImportColumn.ITERATION).matches("0([.,]0*)?"),
              Boolean::logicalOr);
          rows[0]++;
          return (needsStarts || rows[0] == hasStart.size()) && hasStart.size() <= Limits.RUNS;
        });
    long started = hasStart.values().stream().filter(Boolean::booleanValue).count();
    return rows[0] > hasStart.size()
        ? !needsStarts || 2 * started > hasStart.size()
        : started > 0 && started == rows[0];
  }
}
