package io.lambo.runner.cli;

import io.lambo.runner.execution.GridJob;
import io.lambo.runner.execution.RunRow;
import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.Conditions;
import io.lambo.runner.experiment.Grid;
import io.lambo.runner.experiment.Limits;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.experiment.Scoring;
import io.lambo.runner.experiment.Settings;
import io.lambo.runner.experiment.SettingsFile;
import io.lambo.runner.experiment.SifFolder;
import io.lambo.runner.store.Folder;
import io.lambo.runner.store.Plan;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.ResultsWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.hadoop.fs.FSError;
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
  @Mixin SifFlag sif;
  @Mixin Engine engine;

  @Option(
      names = "--dry-run",
      description = "Show the size of the grid and what is left, and write nothing.")
  private boolean dryRun;

  /** How submit.sh carries FILE to a driver on another machine. */
  @Option(names = "--settings-base64", hidden = true)
  private @Nullable String carried;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Settings settings = ConditionFlags.apply(spec, fromFile());
    Conditions conditions = settings.conditions();
    Scoring scoring = settings.scoring();
    Catalog catalog = jars.catalog(SifFlag.folder(settings, engine));
    PrintWriter err = spec.commandLine().getErr();
    Grid grid = settings.grid(catalog, note -> err.println(Text.printable(note)));
    Folder folder = engine.folder(out);
    Results before = Results.openOrEmpty(folder);
    Plan preview = Plan.of(before, grid, conditions, scoring, catalog);
    if (dryRun) {
      preview.retirement().notes().forEach(err::println);
      spec.commandLine()
          .getOut()
          .println(
              describe(grid, preview)
                  + (preview.left().isEmpty() && before.isScored() ? " Scored." : ""));
      return 0;
    }
    Results results;
    try (Engine started = engine;
        ResultsWriter writer = ResultsWriter.open(folder, err::println)) {
      // Another writer may have finished between the preview and the lock.
      Plan plan = Plan.of(writer.results(), grid, conditions, scoring, catalog);
      plan.retirement().notes().forEach(err::println);
      err.println(describe(grid, plan));
      plan.retirement().apply(writer);
      solve(plan, conditions, catalog, writer);
      results = Finish.scoreAndReport(started, writer, err);
    } catch (IOException | FSError | UncheckedIOException e) {
      throw new Failures.Unfinished(folder, e);
    }
    Finish.print(results, out, spec.commandLine().getOut());
    return reportErrors(results, grid, err);
  }

  private Settings fromFile() throws IOException {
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

  private void solve(Plan plan, Conditions conditions, Catalog catalog, ResultsWriter writer)
      throws IOException, InterruptedException {
    if (plan.left().isEmpty()) {
      writer.save(plan.manifest());
      return;
    }
    writer.save(plan.manifest().withThisWriter());
    writer.dropScores();
    writer.dropErrors(plan.left());
    jars.ship(engine);
    SifFolder.Parcel files =
        catalog.sif().parcel(plan.left().stream().map(RunKey::problem).distinct().toList());
    Duration slice =
        Duration.ofMillis(engine.context().getConf().getTimeAsMs("spark.lambo.slice", "20s"));
    try (Progress progress =
        new Progress(
            plan.total(), plan.total() - plan.left().size(), spec.commandLine().getErr())) {
      new GridJob(engine.context(), conditions, files, writer.staging(engine.context()), slice)
          .run(
              plan.left(),
              receipt -> {
                writer.commit(receipt);
                progress.add(receipt.written() + receipt.errors().size());
              });
    }
  }

  private static String describe(Grid grid, Plan plan) {
    long omitted =
        (long) grid.problemCount() * grid.forms().size() * grid.solvers().size() * grid.replicates()
            - plan.total();
    return String.format(
        Locale.ROOT,
        "%s x %s x %s x %s%s = %s: %,d done, %,d left.",
        Text.count(grid.problemCount(), "problem"),
        Text.count(grid.forms().size(), "form"),
        Text.count(grid.solvers().size(), "solver"),
        Text.count(grid.replicates(), "replicate"),
        omitted == 0 ? "" : String.format(Locale.ROOT, ", less %,d left out", omitted),
        Text.count(plan.total(), "run"),
        plan.total() - plan.left().size(),
        plan.left().size());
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
    return 1;
  }
}
