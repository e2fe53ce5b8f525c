package io.lambo.runner.cli.flags;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.imports.formats.ResultFile;
import io.lambo.runner.imports.rows.CostLimit;
import io.lambo.runner.imports.rows.ImportCost;
import io.lambo.runner.imports.rows.ImportOptions;
import io.lambo.runner.imports.rows.SuccessOptions;
import io.lambo.runner.imports.sheets.ColumnChoice;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.text.Words;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags of {@code import} that say how to read files, and which of their runs are successes.
 */
public final class ResultFileFlags {
  @Option(
      names = "--columns",
      paramLabel = "NAME=HEADING,...",
      description =
          "Which column holds what, as in 'problem=Benchmark,status=found'. A+B joins columns, as"
              + " in solver=solver+settings.")
  private List<String> columns = new ArrayList<>();

  @Option(names = "--ignore", paramLabel = "A,B", description = "Columns that are not to be read.")
  private List<String> ignored = new ArrayList<>();

  @Option(
      names = "--solver-columns",
      paramLabel = "A,B",
      description =
          "The solvers of a table with a column for each. Default: all its further columns.")
  private List<String> solverColumns = new ArrayList<>();

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "The solver of files with no such column. Default: the file's name.")
  private String solver = "";

  @Option(
      names = "--cost",
      paramLabel = "UNIT",
      description =
          "What the numbers of a wide table or of perprof-py are: seconds, calls, values or"
              + " iterations. Default: seconds.")
  private String cost = ImportCost.SECONDS.label();

  @Option(
      names = "--success",
      split = "(?<!\\\\),",
      splitSynopsisLabel = ",",
      paramLabel = "WORD",
      description =
          "More status words that mean solved; blank stands for an empty cell. Other unknown ones"
              + " then mean a failure.")
  private List<String> success = new ArrayList<>();

  @Option(
      names = "--limit",
      paramLabel = "[[SOLVER:]COST=]X",
      description =
          "A cost at or above it is a failure, as with 3600, iterations=1000 or values=200n. Repeat"
              + " it for other costs or solvers. none says that there is no further limit.")
  private List<String> limits = new ArrayList<>();

  @Option(names = "--negative-fails", description = "A negative cost is a failure.")
  private boolean negativeFails;

  @Option(names = "--zero-fails", description = "A cost of 0 is a failure.")
  private boolean zeroFails;

  @Option(
      names = "--judge",
      paramLabel = "RULE",
      description =
          "value solves a run at the tolerance t if its final value is within t max(1, |best|) of"
              + " the best of any run. claim takes each run's word.")
  private @Nullable String judge;

  @Option(
      names = "--infeasibility",
      paramLabel = "X",
      description =
          "The most that a success may have in a column of infeasibility, or none. Default: 1e-4.")
  private @Nullable String infeasibility;

  @Option(
      names = "--missing",
      paramLabel = "failed|skipped",
      description =
          "Whether a solver that has no row for an instance failed there, or was not run.")
  private @Nullable String missing;

  @Option(
      names = "--rows",
      paramLabel = "trace|repeats",
      description =
          "What the rows with one problem and one solver are, where no column numbers them.")
  private @Nullable String rows;

  @Option(
      names = "--sense",
      paramLabel = "min|max",
      description = "Whether the values are minimised or maximised, where no column says so.")
  private @Nullable String sense;

  @Option(
      names = "--own-starts",
      description = "Each solver draws its own iteration 0, so take the highest as the start.")
  private boolean ownStarts;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page, such as windows-1252. UTF-8 and UTF-16 are recognised.")
  private @Nullable String encoding;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma, for a file whose numbers do not show it.")
  private @Nullable String decimal;

  public ImportOptions options(String prefix) {
    return new ImportOptions(
        solver.strip(),
        ImportCost.named("--cost", cost),
        prefix,
        ColumnChoice.parse(columns, ignored, solverColumns),
        new SuccessOptions(
            success.stream().map(word -> word.replace("\\,", ",")).toList(),
            ImportOptions.answer("--judge", judge, SuccessOptions.Judge.values()),
            limits.stream().map(CostLimit::parse).toList(),
            negativeFails,
            zeroFails,
            infeasibility == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                    SuccessOptions.positiveOrNone("--infeasibility", infeasibility))),
        ImportOptions.answer("--rows", rows, ImportOptions.Rows.values()),
        ImportOptions.answer("--sense", sense, ImportOptions.Sense.values()),
        ImportOptions.answer("--missing", missing, ImportOptions.Missing.values()),
        ownStarts);
  }

  /** Returns the file to import, with the encoding and decimal mark that the flags give, if any. */
  public ResultFile file(String name, Folder location) {
    return new ResultFile(name, location, charset(), decimalMark());
  }

  private @Nullable Charset charset() {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw new BadInput(
          "--encoding: "
              + Words.unknown(
                  "encoding", String.valueOf(encoding), Charset.availableCharsets().keySet()));
    }
  }

  private @Nullable Character decimalMark() {
    if (decimal != null && !decimal.matches("(?i)point|comma")) {
      throw new BadInput("--decimal: " + Words.unknown("mark", decimal, List.of("point", "comma")));
    }
    return decimal == null
        ? null
        : Character.valueOf(decimal.equalsIgnoreCase("comma") ? ',' : '.');
  }
}
