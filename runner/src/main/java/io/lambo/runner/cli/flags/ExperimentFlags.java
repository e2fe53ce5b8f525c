package io.lambo.runner.cli.flags;

import io.lambo.runner.Experiment;
import io.lambo.runner.cli.console.Console;
import io.lambo.runner.cli.submit.CarriedFiles;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.workflow.planning.InputReader;
import io.lambo.runner.workflow.planning.Plan;
import io.lambo.runner.workflow.planning.Redo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The arguments that {@code run} and {@code tune} share. */
public final class ExperimentFlags {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @CommandLine.Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A settings file; see conf/paper.conf.")
  public @Nullable String file;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The results directory: a path, or a URI such as hdfs://...")
  public String out = "";

  @Mixin GridFlags gridFlags;
  @Mixin ConditionFlags conditionFlags;
  @Mixin public JarsFlag jars;
  @Mixin public ScriptsFlag scripts;
  @Mixin ProblemFileFlags sif;
  @Mixin public MasterFlag master;

  @Option(
      names = "--redo",
      split = ",",
      paramLabel = "A,B",
      description =
          "Begin a new version of these solvers or problems, or of all solvers, and so make their"
              + " runs again.")
  public List<String> redo = new ArrayList<>();

  @Option(
      names = "--dry-run",
      description = "Show the size of the grid and what is left, and write nothing.")
  public boolean dryRun;

  /** The contents of FILE in Base64, which {@link ClusterCommand} sends to a remote driver. */
  @Option(names = "--settings-base64", hidden = true)
  private @Nullable String carried;

  /** Returns the experiment that the flags describe. */
  public Experiment experiment(Session session, Console console) {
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

  /** Prints what a request would do, for --dry-run. */
  public void printPlan(Request request, Session session, Console console) throws IOException {
    Plan plan =
        Plan.of(
            Snapshot.openOrEmpty(session.folder(out)),
            request,
            new Redo(redo, false),
            InputReader.HERE);
    plan.notes().forEach(console::note);
    boolean scored = plan.left().isEmpty() && plan.basis().isScored();
    spec.commandLine().getOut().println(plan.summary() + (scored ? " Scored." : ""));
  }
}
