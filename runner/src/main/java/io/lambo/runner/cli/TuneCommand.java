package io.lambo.runner.cli;

import io.lambo.runner.Experiment;
import io.lambo.runner.Tuning;
import io.lambo.runner.cli.console.Console;
import io.lambo.runner.cli.flags.ExperimentFlags;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.workflow.inputs.PlugInJars;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tune}: choose a solver's options, and score the choice on other problems. */
@Command(
    name = "tune",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Choose the best options of a sweep, such as --solvers 'mine:step=0.1|1|10', and score that"
          + " choice on problems that it did not see.",
      "It makes the runs that DIR lacks, as run does, and adds the solver with its defaults."
    })
final class TuneCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--folds",
      paramLabel = "K",
      description = "The number of parts that are held out in turn. Default: ${DEFAULT-VALUE}.")
  private int folds = 5;

  @Mixin ExperimentFlags flags;

  @Override
  public Integer call() throws IOException {
    Console console = new Console(spec.commandLine().getErr());
    try (CommandSession session = flags.master.session()) {
      Experiment experiment = flags.experiment(session, console);
      if (flags.dryRun) {
        PlugInJars jars = new PlugInJars(flags.jars.words(), session);
        flags.printPlan(experiment.tuningPlan(jars, folds, flags.out).request(), session, console);
        return 0;
      }
      Tuning tuning = experiment.tune(flags.out, folds);
      spec.commandLine().getOut().printf("%n%s%n", tuning);
      return console.reportErrors();
    }
  }
}
