package io.lambo.runner.cli;

import io.lambo.runner.execution.Causes;
import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.Conditions;
import io.lambo.runner.experiment.Experiment;
import io.lambo.runner.experiment.Grid;
import io.lambo.runner.experiment.Limits;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.experiment.Scoring;
import io.lambo.runner.experiment.Setting;
import io.lambo.runner.experiment.Settings;
import io.lambo.runner.experiment.SettingsFile;
import io.lambo.runner.experiment.SifFolder;
import io.lambo.runner.recording.RunRow;
import io.lambo.runner.scripts.Scripts;
import io.lambo.runner.store.Folder;
import io.lambo.runner.store.Plan;
import io.lambo.runner.store.Redo;
import io.lambo.runner.store.Results;
import io.lambo.runner.workflow.Deployment;
import io.lambo.runner.workflow.Engine;
import io.lambo.runner.workflow.Watch;
import io.lambo.runner.workflow.Workflow;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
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
  @Mixin Jars jars;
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

  /** How {@link Handover} carries FILE to a driver on another machine. */
  @Option(names = "--settings-base64", hidden = true)
  private @Nullable String carried;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Console console = new Console(spec.commandLine().getErr());
    RankingText ranking = new RankingText(out, spec.commandLine().getOut());
    try (Engine engine = master.engine()) {
      if (watch && !dryRun) {
        return watch(engine, console, ranking);
      }
      Experiment experiment = experiment(engine, jars::catalog, console);
      Folder folder = engine.folder(out);
      Redo replaced = new Redo(redo, watch, List.of());
      if (dryRun) {
        Results before = Results.openOrEmpty(folder);
        Plan plan = Plan.of(before, experiment, replaced);
        plan.notes().forEach(console::note);
        spec.commandLine()
            .getOut()
            .println(
                Console.describe(experiment.grid(), plan)
                    + (plan.left().isEmpty() && before.isScored() ? " Scored." : ""));
        return 0;
      }
      Results results =
          new Workflow(engine, folder, console).run(experiment, replaced, jars.paths());
      ranking.conclude(results);
      return reportErrors(results, experiment.grid(), console.err());
    }
  }

  private int watch(Engine engine, Console console, RankingText ranking)
      throws IOException, InterruptedException {
    if (!engine.isLocal() || Deployment.hasRemoteDriver()) {
      throw new BadInput("--watch is for local mode; on a cluster, run again with --redo");
    }
    List<Path> files = new ArrayList<>(jars.paths());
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
          public Experiment load() throws IOException {
            return experiment(engine, jars::catalogOfCopies, console);
          }

          @Override
          public void updated(Experiment experiment, Results results) throws IOException {
            ranking.print(results);
            reportErrors(results, experiment.grid(), console.err());
            console.note(waiting);
          }

          @Override
          public void refused(Throwable cause) {
            if (cause instanceof CancellationException) {
              console.note("Changed again; starting over.");
            } else if (!Causes.isExiting()) {
              Failures.report(cause, console.err());
              console.note("The last good results are kept. " + waiting);
            }
          }
        };
    Folder folder = engine.folder(out);
    Results before = Results.openOrEmpty(folder);
    ranking.compareWith(before);
    new Watch(new Workflow(engine, folder, console), source, files).run(redo, before);
    return 0;
  }

  private Experiment experiment(
      Engine engine, BiFunction<SifFolder, Scripts, Catalog> plugIns, Console console)
      throws IOException {
    Settings settings = ConditionFlags.apply(spec, fromFile(engine));
    Conditions conditions = settings.conditions();
    Scoring scoring = settings.scoring();
    settings.isOn(Setting.BARE);
    Catalog catalog = plugIns.apply(SifFlag.folder(settings, engine), scripts.read());
    return new Experiment(
        settings.grid(catalog, console::note),
        conditions,
        scoring,
        catalog,
        settings.only(
            Setting.LABEL,
            Setting.HIGHLIGHT,
            Setting.COMPARE,
            Setting.CONVERGENCE,
            Setting.METRIC,
            Setting.BARE));
  }

  private Settings fromFile(Engine engine) throws IOException {
    Settings settings = new Settings();
    if (file != null) {
      byte[] bytes =
          carried == null
              ? InputFiles.head(file, Limits.SETTINGS_BYTES + 1, engine)
              : Base64.getMimeDecoder().decode(carried);
      SettingsFile.apply(file, bytes, settings);
    }
    return settings;
  }

  private int reportErrors(Results results, Grid grid, PrintWriter err) throws IOException {
    Set<RunKey> requested = new HashSet<>(grid.runs());
    List<RunRow> errors = new ArrayList<>();
    results.forEachRun(
        run -> {
          if (run.isError() && requested.contains(run.key())) {
            errors.add(run);
          }
        });
    if (errors.isEmpty()) {
      return 0;
    }
    err.println(
        "lambo: "
            + Text.count(errors.size(), "run")
            + " ended in error, and the same command will try again:");
    StatusCommand.listErrors(errors, err);
    return Failures.SOME_RUNS;
  }
}
