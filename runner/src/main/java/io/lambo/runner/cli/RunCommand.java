package io.lambo.runner.cli;

import io.lambo.runner.Experiment;
import io.lambo.runner.cli.console.Console;
import io.lambo.runner.cli.console.Failures;
import io.lambo.runner.cli.console.RankingText;
import io.lambo.runner.cli.flags.ConditionFlags;
import io.lambo.runner.cli.flags.GridFlags;
import io.lambo.runner.cli.flags.JarsFlag;
import io.lambo.runner.cli.flags.MasterFlag;
import io.lambo.runner.cli.flags.ScriptsFlag;
import io.lambo.runner.cli.flags.SifFlag;
import io.lambo.runner.cli.submit.CarriedFiles;
import io.lambo.runner.cli.submit.ClusterCommand;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.errors.Causes;
import io.lambo.runner.files.Folder;
import io.lambo.runner.inputs.PlugInJars;
import io.lambo.runner.planning.Plan;
import io.lambo.runner.planning.Redo;
import io.lambo.runner.session.CommandSession;
import io.lambo.runner.session.Deployment;
import io.lambo.runner.session.Session;
import io.lambo.runner.settings.Request;
import io.lambo.runner.settings.Setting;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.workflow.Watch;
import io.lambo.runner.workflow.Workflow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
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
      "Flags override FILE, and FILE overrides the paper's settings."
    })
final class RunCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @CommandLine.Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A settings file; see conf/paper.conf.")
  private @Nullable String file;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The results directory: a path, or a URI such as hdfs://...")
  private String out = "";

  @Mixin GridFlags gridFlags;
  @Mixin ConditionFlags conditionFlags;
  @Mixin JarsFlag jars;
  @Mixin ScriptsFlag scripts;
  @Mixin SifFlag sif;
  @Mixin MasterFlag master;

  @Option(
      names = "--redo",
      split = ",",
      paramLabel = "A,B",
      description = "Remove the stored runs of these solvers, or of all, and make them afresh.")
  private List<String> redo = new ArrayList<>();

  @Option(
      names = "--watch",
      description =
          "Stay up, and redo what is stale whenever a jar, a script or FILE changes. For local"
              + " mode.")
  private boolean watch;

  @Option(
      names = "--dry-run",
      description = "Show the size of the grid and what is left, and write nothing.")
  private boolean dryRun;

  /** How {@link ClusterCommand} carries FILE to a driver on another machine. */
  @Option(names = "--settings-base64", hidden = true)
  private @Nullable String carried;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Console console = new Console(spec.commandLine().getErr());
    try (CommandSession session = master.session()) {
      Experiment experiment = experiment(session, console);
      RankingText ranking = new RankingText(session, out, spec.commandLine().getOut());
      if (dryRun) {
        Request request = experiment.request(new PlugInJars(jars.words(), session), false);
        Plan plan =
            new Workflow(session, session.folder(out), console)
                .plan(request, new Redo(redo, watch, List.of()));
        plan.notes().forEach(console::note);
        boolean scored = plan.left().isEmpty() && plan.basis().isScored();
        spec.commandLine().getOut().println(plan.summary() + (scored ? " Scored." : ""));
        return 0;
      } else if (watch) {
        return watch(experiment, session, console, ranking);
      }
      experiment.run(out);
      ranking.conclude(console.report());
      return console.reportErrors();
    }
  }

  private int watch(
      Experiment experiment, CommandSession session, Console console, RankingText ranking)
      throws IOException, InterruptedException {
    if (!session.isLocal() || Deployment.hasRemoteDriver()) {
      throw new BadInput("--watch is for local mode; on a cluster, run again with --redo");
    }
    PlugInJars plugIns = new PlugInJars(jars.words(), session);
    List<Path> files = new ArrayList<>(plugIns.paths());
    files.addAll(scripts.paths());
    if (file != null) {
      files.add(Path.of(file));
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
            return experiment.request(plugIns, true);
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
              console.note("The last good results are kept. " + waiting);
            }
          }
        };
    Folder folder = session.folder(out);
    ranking.compareWith(Snapshot.openOrEmpty(folder));
    new Watch(new Workflow(session, folder, console), source, files).run(redo);
    return 0;
  }

  private Experiment experiment(Session session, Console console) {
    Experiment experiment =
        Experiment.on(session, console).jars(jars.words()).scripts(scripts.paths()).redo(redo);
    if (file != null) {
      experiment.load(
          carried == null ? file : CarriedFiles.unpack(carried, Path.of(file)).toString());
    }
    ConditionFlags.forEach(
        spec,
        (key, value) -> {
          if (!key.equals(Setting.OUT.key())) {
            experiment.set(key, value);
          }
        });
    return experiment;
  }
}
