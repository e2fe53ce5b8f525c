package io.lambo.runner.imports.rows;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.formats.ResultFile;
import io.lambo.runner.imports.sheets.ColumnChoice;
import io.lambo.runner.imports.sheets.Conventions;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.imports.sheets.Sheet;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A file whose columns and decimal mark are known. Its rows can be read any number of times. */
public final class ResultTable {
  private final ResultFile file;
  private final ImportOptions options;
  private final Spellings spellings;
  private final Layout layout;
  private final Conventions conventions;
  private final NumberReader numbers;
  private final String unit;

  /** Takes the rows one by one. */
  @FunctionalInterface
  public interface RowReader {
    /** Reads one row, and returns whether to go on to the next. */
    boolean read(Cells row);
  }

  private ResultTable(ResultFile file, Sheet sheet, ImportOptions options, Spellings spellings) {
    this.file = file;
    this.options = options;
    this.spellings = spellings;
    layout = new Layout(sheet, options);
    MissingColumns.check(layout, sheet, options);
    conventions = sheet.conventions();
    numbers =
        new NumberReader(
            sheet.isTyped() ? Character.valueOf('.') : file.decimalMark(), sheet.favoursPoint());
    unit = sheet.unit();
    if (!options.solver().isEmpty() && (layout.namesSolvers() || layout.isWide())) {
      throw new BadInput(
          "--solver is for a file that does not name its solvers, and this one does");
    }
  }

  /** Opens a file, and refuses one that lacks a column. */
  public static ResultTable open(ResultFile file, ImportOptions options, Spellings spellings)
      throws IOException {
    ResultTable table;
    try (Sheet sheet = file.open(options.columns())) {
      table = new ResultTable(file, sheet, options, spellings);
    }
    table.learnDecimalMark();
    return table;
  }

  /** Reads the rows from the first, for as long as the reader wants more. */
  public void scan(RowReader reader) throws IOException {
    try (Sheet sheet = file.open(options.columns())) {
      Cells cells = new Cells(sheet, layout, numbers);
      for (boolean more = true; more; ) {
        more = cells.advance() && reader.read(cells);
      }
    }
  }

  /** Reads every row. */
  public void forEach(Consumer<Cells> reader) throws IOException {
    scan(
        row -> {
          reader.accept(row);
          return true;
        });
  }

  /** Returns what the user called the file. */
  public String name() {
    return file.name();
  }

  public ImportOptions options() {
    return options;
  }

  public Layout layout() {
    return layout;
  }

  public Conventions conventions() {
    return conventions;
  }

  /** Returns a row's word for minimising or maximising, in lower case, or "" if there is none. */
  public String sense(Cells row) {
    String word = row.text(ImportColumn.SENSE).toLowerCase(Locale.ROOT);
    return word.isEmpty() && options.sense() == ImportOptions.Sense.MAX ? "max" : word;
  }

  /**
   * Describes this file as a source of runs. {@code numbered} says whether iterations are a cost,
   * and not only an order.
   */
  public ImportedRun.Source source(boolean numbered) {
    return new ImportedRun.Source(
        file.name(), unit, layout.scored(), numbered, conventions.restarts());
  }

  /**
   * Returns the key of a row's run. Further columns of the solver read as in ash:settings=tight.
   */
  public RunKey key(Cells row) {
    StringBuilder solver =
        new StringBuilder(
            row.name(
                ImportColumn.SOLVER,
                layout.namesSolvers() ? row.text(ImportColumn.SOLVER) : solverOfFile()));
    layout.places(ImportColumn.SOLVER).stream()
        .skip(1)
        .filter(place -> !row.text(place).isEmpty())
        .forEach(
            place ->
                solver
                    .append(':')
                    .append(ImportColumn.plain(layout.heading(place)))
                    .append('=')
                    .append(row.text(place)));
    return key(row, solver.toString());
  }

  /** Returns the key of one solver's run on a row's instance. */
  public RunKey key(Cells row, String solver) {
    String name = row.name(ImportColumn.SOLVER, solver);
    String problem =
        layout.places(ImportColumn.PROBLEM).stream()
            .map(row::text)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("/"));
    return new RunKey(
        spellings.problem(
            options.prefix() + row.name(ImportColumn.PROBLEM, problem),
            conventions.format().equals(Conventions.PERPROF)),
        size(row),
        layout.has(ImportColumn.FORM)
            ? row.name(ImportColumn.FORM).toLowerCase(Locale.ROOT)
            : "smooth",
        spellings.solver(name),
        layout.has(ImportColumn.REPLICATE)
            ? row.whole(ImportColumn.REPLICATE, 0, Integer.MAX_VALUE)
            : 0);
  }

  /** Returns the row's n, which may be blank for a run that failed early. */
  private int size(Cells row) {
    String text = row.text(ImportColumn.N);
    if (text.matches("(?i)|nan?|missing")) {
      return RunKey.UNKNOWN_SIZE;
    } else if (Double.isNaN(row.numberOrNan(layout.place(ImportColumn.N)))) {
      List<String> heading = List.of(layout.heading(layout.place(ImportColumn.N)));
      throw row.refusal(
          ImportColumn.N,
          "'"
              + text
              + "' is not a number of variables. If it tells problems apart, give "
              + layout.flagAdding(ImportColumn.PROBLEM, heading)
              + ", and otherwise "
              + ColumnChoice.ignoreFlag(heading));
    }
    return row.whole(ImportColumn.N, 0, Integer.MAX_VALUE - 1);
  }

  private String solverOfFile() {
    if (!options.solver().isEmpty()) {
      return options.solver();
    }
    return conventions.solver().isEmpty()
        ? file.file().path().getName().replaceFirst("(?i)(?<=.)(\\.[a-z]+)?(\\.gz)?$", "")
        : conventions.solver();
  }

  private void learnDecimalMark() throws IOException {
    List<Integer> numeric =
        layout.isWide()
            ? layout.solverColumns()
            : Stream.concat(
                    Stream.of(
                        ImportColumn.N,
                        ImportColumn.F,
                        ImportColumn.F_TRUE,
                        ImportColumn.INFEASIBILITY),
                    ImportColumn.COSTS.stream())
                .flatMap(column -> layout.places(column).stream())
                .toList();
    scan(
        row -> {
          numeric.forEach(place -> numbers.learn(row.textIfReadable(place)));
          return !numbers.knowsMark();
        });
  }
}
