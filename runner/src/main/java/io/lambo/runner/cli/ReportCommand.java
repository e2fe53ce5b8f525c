package io.lambo.runner.cli;

import io.lambo.runner.report.Report;
import io.lambo.runner.store.Results;
import io.lambo.runner.workflow.Engine;
import io.lambo.runner.workflow.Workflow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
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
    description = {
      "Write DIR/report/index.html, with each figure as SVG, PDF and CSV and the ranking as LaTeX.",
      "DIR may be unfinished. A report that is up to date is left as it is."
    })
final class ReportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @CommandLine.Parameters(paramLabel = "DIR", description = "The results directory.")
  private String directory;

  @Option(
      names = "--solvers",
      paramLabel = "A,B",
      description =
          "Show only these, and take the least cost among them. f_best still comes from all.")
  private List<String> solvers = new ArrayList<>();

  @Mixin MasterFlag master;

  @Override
  public Integer call() throws IOException {
    try (Engine engine = master.engine()) {
      Results results = Results.open(engine.folder(directory));
      new Workflow(engine, results.folder(), new Console(spec.commandLine().getErr()))
          .report(Report.of(results, solvers));
      spec.commandLine().getOut().println("Report: " + Report.page(results.folder()));
    }
    return 0;
  }
}
