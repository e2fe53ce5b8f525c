package io.lambo.runner.cli.versions;

import io.lambo.runner.cli.console.TextTable;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.report.history.VersionTable;
import io.lambo.runner.store.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code history}: the versions that a directory keeps. Spark is not started. */
@Command(
    name = "history",
    description = {
      "List the versions of a directory's solvers and problems, with their runs.",
      "A * marks each current one. restore makes another current, and compare sets two side by"
          + " side."
    })
public final class HistoryCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @CommandLine.Parameters(paramLabel = "DIR", description = "The results directory.")
  private String directory;

  @Option(names = "--software", description = "Also show the versions of Python and its packages.")
  private boolean software;

  @Override
  public Integer call() throws IOException {
    List<VersionTable.Row> rows =
        VersionTable.of(Snapshot.open(new CommandSession(null).folder(directory)));
    List<String> header =
        new ArrayList<>(
            List.of("", "name", "version", "", "began", "runs", "errors", "size", "what changed"));
    header.add(rows.stream().allMatch(row -> row.commits().isEmpty()) ? "" : "commit");
    if (software) {
      header.add("software");
    }
    TextTable table = new TextTable(header, spec.commandLine().getOut());
    for (VersionTable.Row row : rows) {
      table.row(
          List.of(
              row.subject().kind().label(),
              row.subject().name(),
              row.version().number(),
              row.current() ? "*" : "",
              row.version().began(),
              row.runs(),
              row.errors(),
              new TextTable.Figure(size(row.bytes())),
              row.version().change(),
              row.commits().replaceAll("(\\p{XDigit}{10})\\p{XDigit}+", "$1"),
              row.software()));
    }
    table.flush();
    return 0;
  }

  private static String size(long bytes) {
    return bytes < 1e6
        ? String.format(Locale.ROOT, "%.1f kB", bytes / 1e3)
        : String.format(Locale.ROOT, "%,.1f MB", bytes / 1e6);
  }
}
