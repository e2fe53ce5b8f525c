package io.lambo.runner.cli;

import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.SifFolder;
import io.lambo.runner.imports.Import;
import io.lambo.runner.imports.TraceFile;
import io.lambo.runner.scripts.Scripts;
import io.lambo.runner.store.Folder;
import io.lambo.runner.store.Results;
import io.lambo.runner.workflow.Engine;
import io.lambo.runner.workflow.Workflow;
import io.lambo.solver.internal.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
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

/** {@code import}: add traces that were made elsewhere. */
@Command(
    name = "import",
    sortOptions = false,
    description = {
      "Add traces made elsewhere to a new or existing results directory, then score and report it.",
      "Columns: problem, n, form, solver, iteration, f_true (or f); optionally replicate, calls,"
          + " seconds."
    })
final class ImportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @CommandLine.Parameters(index = "0", paramLabel = "DIR", description = "The results directory.")
  private String directory;

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "CSV or TSV, gzipped or not, or Parquet.")
  private String file;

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

  @Mixin Jars jars;
  @Mixin MasterFlag master;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Engine engine = master.engine()) {
      TraceFile traces =
          new TraceFile(file, InputFiles.find(file, engine), charset(), decimalMark());
      Import.Request request =
          new Import.Request(traces, jars.catalog(SifFolder.none(), new Scripts(Map.of())), redo);
      Folder folder = engine.folder(directory);
      Import checked = Import.of(request, Results.openOrEmpty(folder));
      PrintWriter out = spec.commandLine().getOut();
      if (dryRun) {
        checked.summary().forEach(line -> out.println(Text.printable(line)));
      } else {
        Workflow workflow = new Workflow(engine, folder, new Console(spec.commandLine().getErr()));
        new RankingText(directory, out).conclude(workflow.add(checked));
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
