package io.lambo.runner.cli;

import io.lambo.runner.catalog.SifFolder;
import io.lambo.runner.cli.console.Console;
import io.lambo.runner.cli.console.RankingText;
import io.lambo.runner.cli.flags.JarsFlag;
import io.lambo.runner.cli.flags.MasterFlag;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.files.Folder;
import io.lambo.runner.imports.Import;
import io.lambo.runner.imports.ImportOptions;
import io.lambo.runner.imports.formats.ResultFile;
import io.lambo.runner.inputs.InputFiles;
import io.lambo.runner.scripts.Scripts;
import io.lambo.runner.session.CommandSession;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.text.Words;
import io.lambo.runner.workflow.Workflow;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code import}: add results that were made elsewhere. */
@Command(
    name = "import",
    sortOptions = false,
    description = {
      "Add results made elsewhere to a new or existing directory, then score and report it.",
      "A file holds traces (a row for each iteration), or outcomes: a row for each run, a column"
          + " for each solver, or perprof-py's format. See docs/import.md."
    })
final class ImportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @CommandLine.Parameters(index = "0", paramLabel = "DIR", description = "The results directory.")
  private String directory;

  @CommandLine.Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "CSV, TSV or perprof-py's, gzipped or not, or Parquet. All are imported, or none.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "The solver of files with no such column. Default: the file's name.")
  private String solver = "";

  @Option(
      names = "--success",
      split = ",",
      paramLabel = "WORD",
      description = "More status words that mean solved. Other unknown ones then mean a failure.")
  private List<String> success = new ArrayList<>();

  @Option(
      names = "--cost",
      paramLabel = "UNIT",
      description =
          "What the numbers of a wide table or of perprof-py are: seconds, calls, values or"
              + " iterations. Default: seconds.")
  private String cost = ImportOptions.NONE.cost();

  @Option(
      names = "--prefix",
      paramLabel = "TEXT",
      description =
          "Put before each problem's name, as my/ to keep it apart from lambo's namesake.")
  private String prefix = "";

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

  @Option(
      names = "--dry-run",
      description = "Check the file and say what it adds, but write nothing.")
  private boolean dryRun;

  @Option(
      names = "--redo",
      description = "Replace all that was imported earlier under the file's solver names.")
  private boolean redo;

  @Mixin JarsFlag jars;
  @Mixin MasterFlag master;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (CommandSession session = master.session()) {
      List<ResultFile> found = new ArrayList<>();
      for (String file : files) {
        found.add(new ResultFile(file, InputFiles.find(file, session), charset(), decimalMark()));
      }
      Import.Request request =
          new Import.Request(
              found,
              new ImportOptions(solver.strip(), success, cost, prefix),
              jars.catalog(SifFolder.none(), new Scripts(Map.of())),
              redo);
      Folder folder = session.folder(directory);
      Import checked = Import.of(request, Snapshot.openOrEmpty(folder));
      PrintWriter out = spec.commandLine().getOut();
      if (dryRun) {
        checked.summary().forEach(line -> out.println(Words.printable(line)));
      } else {
        Console console = new Console(spec.commandLine().getErr());
        new Workflow(session, folder, console).add(checked);
        new RankingText(session, directory, out).conclude(console.report());
      }
      return 0;
    }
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
