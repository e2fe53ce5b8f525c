package io.lambo.runner.cli;

import io.lambo.runner.cli.console.Console;
import io.lambo.runner.cli.console.ImportCounts;
import io.lambo.runner.cli.console.RankingText;
import io.lambo.runner.cli.flags.BestValueFlag;
import io.lambo.runner.cli.flags.ConditionFlags;
import io.lambo.runner.cli.flags.JarsFlag;
import io.lambo.runner.cli.flags.MasterFlag;
import io.lambo.runner.cli.flags.MeanFlags;
import io.lambo.runner.cli.flags.ResultFileFlags;
import io.lambo.runner.cli.flags.TimeFloorFlag;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.imports.CheckedImport;
import io.lambo.runner.imports.Import;
import io.lambo.runner.imports.coco.Archive;
import io.lambo.runner.imports.directories.DirectoryJoin;
import io.lambo.runner.imports.formats.ResultFile;
import io.lambo.runner.report.scope.MeanOptions;
import io.lambo.runner.solvers.scripts.Scripts;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.text.Words;
import io.lambo.runner.workflow.Workflow;
import io.lambo.runner.workflow.inputs.InputFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    abbreviateSynopsis = true,
    description = {
      "Add results made elsewhere to a new or existing directory, then score and report it.",
      "It takes tables of traces or outcomes, the files of COCO, perprof-py, GAMS and benchopt, or"
          + " other results directories. It asks when a file hints at failures that it has not"
          + " read. See docs/import.md."
    })
final class ImportCommand implements Callable<Integer> {
  private static final String FILE_FLAGS = "files";

  @Spec CommandSpec spec;

  @CommandLine.Parameters(index = "0", paramLabel = "DIR", description = "The results directory.")
  private String directory;

  @CommandLine.Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Text files, gzipped or not, Parquet files and COCO's data; or results directories. All"
              + " are imported, or none.")
  private List<String> inputs = new ArrayList<>();

  @Mixin(name = FILE_FLAGS)
  ResultFileFlags files;

  @Option(
      names = "--prefix",
      paramLabel = "TEXT",
      description =
          "Keeps namesakes apart, as my/ does. It goes before a file's problems. In a directory, it"
              + " goes before the solvers that are new or differ, and the problems that differ.")
  private String prefix = "";

  @Option(
      names = "--dry-run",
      description = "Check the input and say what it adds, but write nothing.")
  private boolean dryRun;

  @Option(
      names = "--redo",
      description =
          "Begin a new version of each of the file's solvers, with the file's runs alone.")
  private boolean redo;

  @Option(
      names = "--tolerances",
      paramLabel = "X,Y",
      description = "The tolerances to score. Default: the directory's, or 1e-1 to 1e-6.")
  @Nullable List<String> tolerances;

  @Option(
      names = "--targets",
      paramLabel = "X,Y|coco",
      description =
          "Distances to a known f_best to score instead. Default: the directory's, or coco on"
              + " BBOB.")
  @Nullable List<String> targets;

  @Mixin BestValueFlag bestValue;
  @Mixin TimeFloorFlag timeFloor;
  @Mixin MeanFlags mean;
  @Mixin JarsFlag jars;
  @Mixin MasterFlag master;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Settings settings = ConditionFlags.settings(spec);
    // Parsing the scoring here refuses a bad value before anything is written.
    settings.scoring();
    try (CommandSession session = master.session()) {
      Folder folder = session.folder(directory);
      CheckedImport checked = check(session, Snapshot.openOrEmpty(folder), settings);
      MeanOptions.of(settings, checked.manifest().scoring());
      PrintWriter out = spec.commandLine().getOut();
      if (dryRun) {
        checked.summary().forEach(line -> out.println(Words.printable(line)));
        new ImportCounts(checked, out).printUnscored();
      } else {
        Console console = new Console(spec.commandLine().getErr());
        new Workflow(session, folder, console).add(checked, settings.only(Setting.OF_REPORT));
        new ImportCounts(checked, out).printScored(console.report().standings(session));
        new RankingText(session, directory, out).conclude(console.report());
      }
      return 0;
    }
  }

  private CheckedImport check(CommandSession session, Snapshot target, Settings settings)
      throws IOException {
    List<ResultFile> found = new ArrayList<>();
    Map<String, Folder> directories = new LinkedHashMap<>();
    for (String name : inputs) {
      Folder input = InputFiles.findFileOrDirectory(name, session);
      if (input.isDirectory() && !Archive.isAt(input)) {
        directories.put(name, input);
      } else {
        found.add(files.file(name, input));
      }
    }
    if (directories.isEmpty()) {
      Catalog catalog = jars.catalog(SifFolder.none(), new Scripts(Map.of()));
      return Import.of(
          new Import.Request(found, files.options(prefix), catalog, redo, settings), target);
    }
    if (!found.isEmpty()) {
      throw new BadInput(
          "import the file " + found.get(0).name() + " and the directories with separate commands");
    }
    for (CommandLine.Model.OptionSpec flag : spec.commandLine().getParseResult().matchedOptions()) {
      if (flag.longestName().equals("--redo")
          || Objects.requireNonNull(spec.mixins().get(FILE_FLAGS)).findOption(flag.longestName())
              != null) {
        throw new BadInput(
            flag.longestName() + " is for files, and " + inputs.get(0) + " is a directory");
      }
    }
    return DirectoryJoin.of(new DirectoryJoin.Request(directories, prefix, settings), target);
  }
}
