package io.lambo.runner.cli;

import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.SifFolder;
import io.lambo.runner.imports.Import;
import io.lambo.runner.imports.TraceFile;
import io.lambo.runner.store.Folder;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.ResultsWriter;
import io.lambo.solver.internal.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.hadoop.fs.FSError;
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

  @Mixin Jars jars;
  @Mixin Engine engine;

  @Override
  public Integer call() throws IOException, InterruptedException {
    TraceFile traces = new TraceFile(file, InputFiles.find(file, engine), charset(), decimalMark());
    Catalog catalog = jars.catalog(SifFolder.none());
    Folder folder = engine.folder(directory);
    Results before = Results.openOrEmpty(folder);
    Import checked = Import.of(traces, before, catalog);
    if (dryRun) {
      checked.summary().forEach(line -> spec.commandLine().getOut().println(Text.printable(line)));
      return 0;
    }
    PrintWriter err = spec.commandLine().getErr();
    Results results;
    try (Engine started = engine;
        ResultsWriter writer = ResultsWriter.open(folder, err::println)) {
      Results now = writer.results();
      if (!now.fingerprint().equals(before.fingerprint())
          || !now.manifest().equals(before.manifest())) {
        checked = Import.of(traces, now, catalog);
      }
      checked.commit(writer);
      checked.summary().forEach(line -> err.println(Text.printable(line)));
      results = Finish.scoreAndReport(started, writer, err);
    } catch (IOException | FSError | UncheckedIOException e) {
      throw new Failures.Unfinished(folder, e);
    }
    Finish.print(results, directory, spec.commandLine().getOut());
    return 0;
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
