package io.lambo.runner.cli;

import io.lambo.runner.Experiment;
import io.lambo.runner.cli.console.Console;
import io.lambo.runner.cli.console.Failures;
import io.lambo.runner.cli.console.RankingText;
import io.lambo.runner.cli.flags.ExperimentFlags;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.errors.Causes;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.execution.session.Deployment;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.workflow.Watch;
import io.lambo.runner.workflow.Workflow;
import io.lambo.runner.workflow.inputs.PlugInJars;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code run}: make the runs that a directory lacks, then score and rank. */
@Command(
    name = "run",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Run a grid of problems, forms and solvers on Spark, then score, rank and report it.",
      "Only runs that DIR lacks are made, so the same command resumes and a larger one adds.",
      "Flags override FILE, and FILE overrides the defaults."
    })
final class RunCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin ExperimentFlags flags;

  @Option(
      names = "--watch",
      description =
          "Stay up, and update the results whenever a jar, a script or FILE changes. For local"
              + " mode.")
  private boolean watch;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Console console = new Console(spec.commandLine().getErr());
    try (CommandSession session = flags.master.session()) {
      Experiment experiment = flags.experiment(session, console);
      RankingText ranking = new RankingText(session, flags.out, spec.commandLine().getOut());
      if (flags.dryRun) {
        flags.printPlan(
            experiment.request(new PlugInJars(flags.jars.words(), session), false, flags.out),
            session,
            console);
        return 0;
      } else if (watch) {
        return watch(experiment, session, console, ranking);
      }
      experiment.run(flags.out);
      ranking.conclude(console.report());
      return console.reportErrors();
    }
  }

  private int watch(
      Experiment experiment, CommandSession session, Console console, RankingText ranking)
      throws IOException, InterruptedException {
    if (!session.isLocal() || Deployment.hasRemoteDriver()) {
      throw new BadInput("--watch is for local mode; on a cluster, run the command again");
    }
    PlugInJars plugIns = new PlugInJars(flags.jars.words(), session);
    List<Path> files = new ArrayList<>(plugIns.paths());
    files.addAll(flags.scripts.paths());
    if (flags.file != null) {
      files.add(Path.of(flags.file));
    }
    if (files.isEmpty()) {
      throw new BadInput("--watch has nothing to watch; give a settings file, --jars or --scripts");
    }
    String waiting =
        "Watching "
            + files.stream().map(Path::toString).collect(Collectors.joining(", "))
            + ". Ctrl-C ends it.";
    Watch.Source source =
        new Watch.Source() {
          @Override
          public Request load() throws IOException {
            return experiment.request(plugIns, true, flags.out);
          }

          @Override
          public void updated() throws IOException {
            ranking.print(console.report());
            console.reportErrors();
            console.note(waiting);
          }

          @Override
          public void refused(Throwable cause) {
            if (cause instanceof CancellationException) {
              console.note("Changed again; starting over.");
            } else if (!Causes.isExiting()) {
              Failures.report(cause, spec.commandLine().getErr());
              console.note("Every finished run is kept. " + waiting);
            }
          }
        };
    Folder folder = session.folder(flags.out);
    ranking.compareWith(Snapshot.openOrEmpty(folder));
    new Watch(new Workflow(session, folder, console), source, files).run(flags.redo);
    return 0;
  }
}
