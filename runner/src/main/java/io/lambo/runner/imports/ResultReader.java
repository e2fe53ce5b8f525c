package io.lambo.runner.imports;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.imports.formats.ResultFile;
import io.lambo.runner.imports.outcomes.OutcomeReader;
import io.lambo.runner.imports.rows.ImportDraft;
import io.lambo.runner.imports.rows.ImportOptions;
import io.lambo.runner.imports.rows.Layout;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.imports.rows.Spellings;
import io.lambo.runner.imports.rows.SuccessOptions;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the files of one import, each as traces or as outcomes. */
final class ResultReader {
  private final ImportDraft draft = new ImportDraft();
  private final OutcomeReader outcomes;
  private final Map<ResultTable, Shape> tables = new LinkedHashMap<>();

  /** What a row of a file is. */
  enum Shape {
    /** An instance, with a column for each solver. */
    WIDE,
    OUTCOMES,
    TRACES
  }

  @FunctionalInterface
  private interface Step {
    void run() throws IOException;
  }

  private ResultReader(ImportOptions options) {
    outcomes = new OutcomeReader(options.success(), draft);
  }

  /**
   * Reads the files.
   *
   * @throws BadInput with the first fault, or with every question that the files raise
   */
  static ImportDraft read(List<ResultFile> files, ImportOptions options, Spellings spellings) {
    ResultReader reader = new ResultReader(options);
    for (ResultFile file : files) {
      blaming(file.name(), () -> reader.read(ResultTable.open(file, options, spellings)));
    }
    blaming(
        Words.some(files.stream().map(ResultFile::name).toList()),
        () -> RepeatedRuns.ask(reader.tables, reader.draft));
    reader.outcomes.finish();
    reader.draft.refuseIfInDoubt();
    return reader.draft;
  }

  private static void blaming(String file, Step step) {
    try {
      step.run();
    } catch (BadInput e) {
      throw new BadInput(file + ": " + e.getMessage(), e);
    } catch (IOException | RuntimeException e) {
      throw new BadInput(file + ": the file is damaged or cut short: " + e.getMessage(), e);
    }
  }

  private void read(ResultTable table) throws IOException {
    Layout layout = table.layout();
    Shape shape = layout.isWide() ? Shape.WIDE : holdsTraces(table) ? Shape.TRACES : Shape.OUTCOMES;
    tables.put(table, shape);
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
    draft.note(
        table.name()
            + ": "
            + kind
            + (format.isEmpty() ? "" : " (" + format + ")")
            + ". Columns: "
            + layout.describe(unneeded)
            + ".");
    int before = draft.runs().size();
    switch (shape) {
      case WIDE -> outcomes.readWide(table);
      case OUTCOMES -> outcomes.readLong(table);
      case TRACES -> TraceReader.read(table, draft);
    }
    if (draft.runs().size() > before) {
      noteAssumptions(layout, draft.runs().get(before).key().solver());
    } else if (!draft.hasQuestions()) {
      throw new BadInput("there are no rows below the header");
    }
    if (!layout.unused(unneeded).isEmpty()) {
      draft.note("  Ignored columns: " + Words.some(layout.unused(unneeded)) + ".");
    }
  }

  private void noteAssumptions(Layout layout, String solver) {
    if (!layout.namesSolvers() && !layout.isWide()) {
      draft.note("  With no column solver, it is named " + solver + ".");
    }
    if (!layout.has(ImportColumn.FORM)) {
      draft.note("  With no column form, the form is smooth.");
    }
    if (layout.has(ImportColumn.CALLS) && !layout.has(ImportColumn.VALUES)) {
      draft.note(
          "  calls must be values + gradients + Hessian products. If it counts only values, as"
              + " SciPy's nfev does, name it nfev.");
    }
    if (layout.has(ImportColumn.HESSIANS)) {
      draft.note("  A whole Hessian counts as one call.");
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
    // Beside a status or settings, rows that repeat are outcomes unless most runs have a start.
    if (table.options().rows() == ImportOptions.Rows.TRACE) {
      return true;
    }
    boolean needsStarts =
        layout.has(ImportColumn.STATUS)
            || (layout.has(ImportColumn.ITERATION)
                && layout.headings(layout.unread()).stream()
                    .anyMatch(RepeatedRuns::isNamedLikeAKey));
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
