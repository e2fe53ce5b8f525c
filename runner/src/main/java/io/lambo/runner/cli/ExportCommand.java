package io.lambo.runner.cli;

import io.lambo.runner.cli.flags.ConditionFlags;
import io.lambo.runner.cli.flags.ShownFlags;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.exports.CocoExport;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code export}: write runs in another tool's format. */
@Command(
    name = "export",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Write the runs on BBOB functions as COCO's data, for cocopp. See docs/bbob.md.")
final class ExportCommand implements Callable<Integer> {
  private static final String COCO = "coco";

  @Spec CommandSpec spec;

  @CommandLine.Parameters(index = "0", paramLabel = "DIR", description = "The results directory.")
  private String directory;

  @Option(names = "--format", paramLabel = COCO, description = "The format. There is only coco.")
  private String format = COCO;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FOLDER",
      description = "A new or empty folder. Several solvers get a subfolder each.")
  private String out = "";

  @Mixin ShownFlags shown;

  @Override
  public Integer call() throws IOException {
    if (!format.equalsIgnoreCase(COCO)) {
      throw new BadInput("--format: " + Words.unknown("format", format, List.of(COCO)));
    }
    try (CommandSession session = new CommandSession(null)) {
      CocoExport.write(
              Snapshot.open(session.folder(directory)),
              ConditionFlags.settings(spec),
              session.folder(out))
          .forEach(line -> spec.commandLine().getOut().println(Words.printable(line)));
    }
    return 0;
  }
}
