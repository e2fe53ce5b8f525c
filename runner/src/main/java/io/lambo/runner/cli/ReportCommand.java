package io.lambo.runner.cli;

import io.lambo.runner.Results;
import io.lambo.runner.cli.console.Console;
import io.lambo.runner.cli.flags.ConditionFlags;
import io.lambo.runner.cli.flags.MasterFlag;
import io.lambo.runner.cli.flags.MeanFlags;
import io.lambo.runner.cli.flags.ScoringFlags;
import io.lambo.runner.cli.flags.ShownFlags;
import io.lambo.runner.cli.flags.TimeFloorFlag;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.report.Report;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code report}: the page, figures and tables of a directory as it stands. It takes no lock. */
@Command(
    name = "report",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Write DIR/report/index.html, with each figure as SVG, PDF, pgfplots and CSV, and tables for"
          + " LaTeX.",
      "DIR may be unfinished. A report that is up to date is left as it is. Flags override FILE."
    })
final class ReportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @CommandLine.Parameters(index = "0", paramLabel = "DIR", description = "The results directory.")
  private String directory;

  @CommandLine.Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "A settings file, whose keys are these flags.")
  private @Nullable String file;

  @Mixin ShownFlags shown;

  @Option(
      names = "--label",
      paramLabel = "NAME=TEXT",
      description = "Show this text for a solver. Give it once for each.")
  @Nullable List<String> label;

  @Option(
      names = "--rename",
      paramLabel = "NAME=TEXT",
      description = "Like --label, and for the CSV files too.")
  @Nullable List<String> rename;

  @Option(
      names = "--highlight",
      paramLabel = "NAME",
      description = "Give this solver the strongest line, and compare it with each other one.")
  @Nullable String highlight;

  @Option(
      names = "--compare",
      paramLabel = "A,B",
      description = "Print and draw these two head to head. Default: draw the first two.")
  @Nullable String compare;

  @Option(
      names = "--convergence",
      paramLabel = "A,B",
      description = "Also write convergence figures for these problems, or for all.")
  @Nullable List<String> convergence;

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      description = "Plot this metric of the solvers' own, on each instance that has it.")
  @Nullable String metric;

  @Mixin MeanFlags mean;
  @Mixin ScoringFlags scoring;
  @Mixin TimeFloorFlag timeFloor;

  @Option(
      names = "--bare",
      description = "Move each figure's title and caveats into a caption file.")
  boolean bare;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Where to write. Default: DIR/report.")
  @Nullable String out;

  @Mixin MasterFlag master;

  @Override
  public Integer call() throws IOException {
    Console console = new Console(spec.commandLine().getErr());
    try (CommandSession session = master.session()) {
      Results results = Results.open(session, console, directory);
      if (file != null) {
        results.load(file);
      }
      ConditionFlags.forEach(spec, results::set);
      String page = results.report();
      PrintWriter printed = spec.commandLine().getOut();
      if (!console.report().settings().ifGiven(Setting.COMPARE).isEmpty()) {
        String sentences = console.report().folder().read(Report.PAIR).orElse("");
        (sentences.isEmpty() ? "These two have no cost in common." : sentences)
            .lines()
            .map(Words::printable)
            .forEach(printed::println);
      }
      printed.println("Report: " + page);
    }
    return 0;
  }
}
