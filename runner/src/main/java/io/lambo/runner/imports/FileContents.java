package io.lambo.runner.imports;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.formats.ImportColumn;
import io.lambo.runner.imports.formats.ParquetSheet;
import io.lambo.runner.imports.formats.ResultFile;
import io.lambo.runner.imports.formats.Sheet;
import io.lambo.runner.recording.rows.RunRow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The runs in one file, each consistent in itself, and how the file was read. */
final class FileContents {
  private final ResultFile file;
  private final ImportOptions hints;
  private final Map<String, String> spellings;
  private final Sheet sheet;
  private final Layout layout;
  private final Cells cells;
  private final List<ImportedRun> runs = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private int rows;

  /** What a first pass finds. */
  private record Survey(NumberReader numbers, boolean traces) {}

  private FileContents(
      ResultFile file,
      ImportOptions hints,
      Map<String, String> spellings,
      Sheet sheet,
      NumberReader numbers) {
    this.file = file;
    this.hints = hints;
    this.spellings = spellings;
    this.sheet = sheet;
    layout = new Layout(sheet, hints);
    cells = new Cells(sheet, layout, numbers);
  }

  /**
   * Reads a file.
   *
   * @param spellings the solvers so far by their names in lower case; another spelling of one is
   *     read as that one
   */
  static FileContents read(ResultFile file, ImportOptions hints, Map<String, String> spellings) {
    try {
      Survey survey = survey(file, hints);
      try (Sheet sheet = file.open()) {
        FileContents contents = new FileContents(file, hints, spellings, sheet, survey.numbers);
        contents.read(survey.traces);
        return contents;
      }
    } catch (BadInput e) {
      throw new BadInput(file.name() + ": " + e.getMessage());
    } catch (IOException | RuntimeException e) {
      throw new BadInput(file.name() + ": the file is damaged or cut short: " + e.getMessage());
    }
  }

  List<ImportedRun> runs() {
    return runs;
  }

  List<String> notes() {
    return notes;
  }

  /**
   * Learns the decimal mark. A file with values holds traces if it has several rows for a run, or
   * only starts.
   */
  private static Survey survey(ResultFile file, ImportOptions hints) throws IOException {
    try (Sheet sheet = file.open()) {
      NumberReader numbers =
          new NumberReader(
              sheet instanceof ParquetSheet ? Character.valueOf('.') : file.decimalMark(),
              sheet.favoursPoint());
      Layout layout = new Layout(sheet, hints);
      layout.check(sheet);
      Cells cells = new Cells(sheet, layout, numbers);
      List<Integer> numeric =
          layout.isWide()
              ? layout.others()
              : Stream.concat(
                      Stream.of(ImportColumn.N, ImportColumn.F, ImportColumn.F_TRUE),
                      ImportColumn.COSTS.stream())
                  .map(layout::place)
                  .toList();
      boolean valued = layout.has(layout.scored());
      boolean repeats =
          valued && layout.has(ImportColumn.ITERATION) && !layout.has(ImportColumn.STATUS);
      boolean starts = true;
      boolean anyStart = !layout.has(ImportColumn.ITERATION) && !layout.has(ImportColumn.STATUS);
      Set<List<String>> keys = new HashSet<>();
      while ((!numbers.knowsMark()
              || (valued && !(repeats && (anyStart || !layout.has(ImportColumn.STATUS)))))
          && keys.size() <= Limits.RUNS
          && cells.advance()) {
        numeric.forEach(place -> numbers.learn(cells.text(place)));
        repeats |=
            !keys.add(
                Stream.of(
                        ImportColumn.PROBLEM,
                        ImportColumn.N,
                        ImportColumn.FORM,
                        ImportColumn.SOLVER,
                        ImportColumn.REPLICATE)
                    .map(cells::text)
                    .toList());
        boolean start = cells.text(ImportColumn.ITERATION).matches("0([.,]0*)?");
        starts &= start;
        anyStart |= start;
      }
      if (valued && !repeats && !layout.has(ImportColumn.STATUS)) {
        throw new BadInput(
            "with one row for each run it needs a column status, and as a trace a column"
                + " iteration");
      }
      return new Survey(
          numbers,
          valued && (starts || (repeats && (anyStart || !layout.has(ImportColumn.STATUS)))));
    }
  }

  private void read(boolean traces) throws IOException {
    if (!hints.solver().isEmpty() && (layout.has(ImportColumn.SOLVER) || layout.isWide())) {
      throw new BadInput(
          "--solver is for a file that does not name its solvers, and this one does");
    }
    Set<ImportColumn> unused =
        traces ? Set.of(ImportColumn.STATUS) : Set.of(ImportColumn.F, ImportColumn.F_TRUE);
    String kind =
        traces
            ? "traces"
            : layout.isWide()
                ? "outcomes with a column for each solver, in " + hints.cost()
                : "outcomes";
    notes.add(file.name() + ": " + kind + ". Columns: " + layout.describe(unused) + ".");
    if (traces) {
      readTraces();
    } else if (layout.isWide()) {
      readWide();
    } else {
      readOutcomes();
    }
    if (runs.isEmpty()) {
      throw new BadInput("there are no rows below the header");
    }
    if (!layout.has(ImportColumn.SOLVER) && !layout.isWide()) {
      notes.add("  With no column solver, it is named " + runs.get(0).key().solver() + ".");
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
    List<String> ignored =
        Stream.concat(
                layout.others().stream(), unused.stream().filter(layout::has).map(layout::place))
            .sorted()
            .map(layout::heading)
            .toList();
    if (!layout.isWide() && !ignored.isEmpty()) {
      notes.add("  Ignored columns: " + Import.some(ignored) + ".");
    }
  }

  private void readTraces() throws IOException {
    boolean numbered = layout.has(ImportColumn.ITERATION);
    Map<RunKey, List<ImportedRow>> traces = new LinkedHashMap<>();
    while (advance()) {
      List<ImportedRow> points = traces.computeIfAbsent(key(solver()), unused -> new ArrayList<>());
      int iteration =
          numbered ? cells.whole(ImportColumn.ITERATION, 0, Integer.MAX_VALUE) : points.size();
      points.add(
          ImportedRow.of(
              cells,
              cells.number(ImportColumn.F),
              cells.number(layout.scored()),
              column -> column == ImportColumn.ITERATION ? iteration : cells.cost(column)));
      Limits.checkRuns(traces.size());
    }
    if (!numbered) {
      notes.add(
          "  With no column iteration, each run's first row is its start"
              + (layout.hasCost() ? "." : ", and each later one an iteration."));
    }
    traces.forEach(
        (key, points) -> {
          points.sort(Comparator.comparingInt(ImportedRow::iteration));
          runs.add(
              new ImportedRun(
                  key, points, RunRow.IMPORTED, "", source(numbered || !layout.hasCost())));
        });
  }

  /** Without a status, a run is solved if it has a number for its cost. */
  private void readOutcomes() throws IOException {
    boolean hasStatus = layout.has(ImportColumn.STATUS);
    Statuses statuses =
        new Statuses(
            hints,
            sheet.success(),
            hasStatus ? layout.heading(layout.place(ImportColumn.STATUS)) : "");
    while (advance()) {
      String word = cells.text(ImportColumn.STATUS);
      boolean solved =
          hasStatus
              ? statuses.isSolved(word)
              : ImportColumn.COSTS.stream()
                  .filter(layout::has)
                  .noneMatch(
                      column -> Double.isNaN(cells.costOrFailure(layout.place(column), column)));
      // A failure's cost counts for nothing, and tools write anything there.
      add(
          solver(),
          solved,
          word,
          column ->
              solved
                  ? cells.cost(column)
                  : cells.text(column).startsWith("-")
                      ? Double.NaN
                      : cells.costOrFailure(layout.place(column), column));
    }
    notes.add(
        "  "
            + (hasStatus
                ? statuses.describe()
                : "With no column status, a number means solved, and a word or a blank does not."));
  }

  private void readWide() throws IOException {
    List<Integer> places = layout.others();
    Set<String> failures = new TreeSet<>();
    while (advance()) {
      if (cells
          .text(ImportColumn.PROBLEM)
          .matches("(?i)(grand )?(totals?|sum|mean|average|median|geomean):?")) {
        throw cells.refusal(
            ImportColumn.PROBLEM,
            "'"
                + cells.text(ImportColumn.PROBLEM)
                + "' would count as a problem; take that row out");
      }
      for (int place : places) {
        double cost = cells.costOrFailure(place, hints.costColumn());
        if (Double.isNaN(cost)) {
          failures.add(cells.text(place).isEmpty() ? "a blank" : cells.text(place));
        }
        add(
            cells.name(ImportColumn.SOLVER, layout.heading(place)),
            !Double.isNaN(cost),
            Double.isNaN(cost) ? cells.text(place) : "",
            column -> column == hints.costColumn() ? cost : Double.NaN);
      }
    }
    notes.add(
        "  Solved: a number. Not solved: "
            + (failures.isEmpty() ? "none" : Import.some(failures))
            + ".");
  }

  private void add(
      String solver, boolean solved, String word, ToDoubleFunction<ImportColumn> cost) {
    String shown =
        word.isEmpty()
            ? (solved ? "solved" : "not solved")
            : word.substring(0, Math.min(word.length(), 200));
    runs.add(
        new ImportedRun(
            key(solver),
            List.of(ImportedRow.of(cells, Double.NaN, Double.NaN, cost)),
            solved ? RunRow.REPORTED_SOLVED : RunRow.REPORTED_FAILED,
            shown,
            source(true)));
    Limits.checkRuns(runs.size());
  }

  private boolean advance() throws IOException {
    if (rows++ > ResultFile.MAX_ROWS) {
      throw ResultFile.tooLarge();
    }
    return cells.advance();
  }

  private ImportedRun.Source source(boolean numbered) {
    return new ImportedRun.Source(file.name(), sheet.unit(), layout.scored(), numbered);
  }

  private String solver() {
    if (layout.has(ImportColumn.SOLVER)) {
      return cells.name(ImportColumn.SOLVER);
    }
    String stem = file.file().path().getName().replaceFirst("(?i)(?<=.)(\\.[a-z]+)?(\\.gz)?$", "");
    return cells.name(
        ImportColumn.SOLVER,
        !hints.solver().isEmpty()
            ? hints.solver()
            : sheet.solver().isEmpty() ? stem : sheet.solver());
  }

  private RunKey key(String solver) {
    return new RunKey(
        (hints.prefix() + cells.name(ImportColumn.PROBLEM)).toUpperCase(Locale.ROOT),
        layout.has(ImportColumn.N)
            ? cells.whole(ImportColumn.N, 0, Integer.MAX_VALUE - 1)
            : RunKey.UNKNOWN_SIZE,
        layout.has(ImportColumn.FORM)
            ? cells.name(ImportColumn.FORM).toLowerCase(Locale.ROOT)
            : "smooth",
        spellings.computeIfAbsent(solver.toLowerCase(Locale.ROOT), unused -> solver),
        layout.has(ImportColumn.REPLICATE)
            ? cells.whole(ImportColumn.REPLICATE, 0, Integer.MAX_VALUE)
            : 0);
  }
}
