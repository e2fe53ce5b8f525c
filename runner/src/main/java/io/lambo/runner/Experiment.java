package io.lambo.runner;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.session.GuestSession;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.report.Report;
import io.lambo.runner.scoring.Summaries;
import io.lambo.runner.solvers.scripts.Scripts;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.workflow.InputChanged;
import io.lambo.runner.workflow.Listener;
import io.lambo.runner.workflow.NotesListener;
import io.lambo.runner.workflow.Workflow;
import io.lambo.runner.workflow.inputs.GivenSettings;
import io.lambo.runner.workflow.inputs.LibsvmFiles;
import io.lambo.runner.workflow.inputs.PlugInJars;
import io.lambo.runner.workflow.inputs.ScriptFiles;
import io.lambo.runner.workflow.inputs.SifLocation;
import io.lambo.runner.workflow.planning.Plan;
import io.lambo.runner.workflow.planning.Redo;
import io.lambo.runner.workflow.tuning.TuningPlan;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.SparkSession;

/**
 * A grid of problems, forms and solvers, to be run in your SparkSession.
 *
 * <pre>{@code
 * Results results = Experiment.on(spark)
 *     .set("problems", "rosenbr,cube")
 *     .set("solvers", "s6,lbfgs")
 *     .run("results/mine");
 * }</pre>
 *
 * <p>Each method but {@link #run} and {@link #tune} changes this experiment and returns it. Bad
 * input gives an {@link IllegalArgumentException} with the command line's message, before anything
 * is written. A failure to read or write gives an {@link UncheckedIOException}.
 */
public final class Experiment {
  private final Session session;
  private final Listener listener;
  private final GivenSettings given = new GivenSettings();
  private List<String> jars = List.of();
  private List<String> scripts = List.of();
  private List<String> redo = List.of();
  private boolean onOtherSettings;

  private interface Work<T> {
    T run(PlugInJars plugIns, Redo again) throws IOException, InterruptedException;
  }

  private Experiment(Session session, Listener listener) {
    this.session = session;
    this.listener = listener;
  }

  /** Starts from the default settings. lambo leaves the session as it found it. */
  public static Experiment on(SparkSession spark) {
    return on(new GuestSession(spark), new NotesListener());
  }

  /**
   * Starts an experiment for the command line, whose session starts Spark only if there is work.
   * This method is no part of the API.
   */
  public static Experiment on(Session session, Listener listener) {
    return new Experiment(session, listener);
  }

  /**
   * Sets one setting, named by its key in a settings file, to a text, a number, a boolean or a list
   * of those.
   */
  public Experiment set(String key, Object value) {
    String name = key.strip().toLowerCase(Locale.ROOT);
    if (List.of("jars", "scripts", "redo", "out").contains(name)) {
      throw new BadInput(
          name
              + " is not a setting of an experiment; give it to the method "
              + (name.equals("out") ? "run" : name));
    }
    given.set(key, value);
    return this;
  }

  /** Names a settings file, which {@link #run} reads. Values from {@link #set} override it. */
  public Experiment load(String file) {
    given.setFile(file);
    return this;
  }

  /**
   * Names the jars with your plug-ins and their libraries, in a list or with commas between them.
   */
  public Experiment jars(Object paths) {
    jars = items("jars", paths);
    return this;
  }

  /**
   * Names your scripts and the files and packages that they use, in a list or with commas between
   * them.
   */
  public Experiment scripts(Object paths) {
    scripts = items("scripts", paths);
    return this;
  }

  /**
   * Makes {@link #run} begin a new version of the named solvers or problems, and so repeat their
   * runs. The name {@code all} stands for all solvers.
   */
  public Experiment redo(Object solvers) {
    redo = items("redo", solvers);
    return this;
  }

  /**
   * Makes {@link #run} begin new versions if the settings differ from the directory's. Without this
   * call, it refuses changed settings.
   */
  public Experiment redoStale() {
    onOtherSettings = true;
    return this;
  }

  /**
   * Makes the runs that a directory lacks, then scores it and writes its report. A run that ends in
   * error is stored with that status, and does not make this method throw.
   */
  public Results run(String directory) {
    return withPlugIns(
        (plugIns, again) -> run(request(plugIns, copiesJars(), directory), directory, again));
  }

  /**
   * Tunes a solver's options by cross-validation. The solvers must include one sweep of options,
   * which is run together with that solver's defaults. Each fold of the problems is then held out
   * in turn: the best options are chosen on the remaining folds, and scored on the held-out fold.
   */
  public Tuning tune(String directory, int folds) {
    return withPlugIns(
        (plugIns, again) -> {
          TuningPlan plan = tuningPlan(plugIns, folds, directory);
          Results results = run(plan.request(), directory, again);
          Summaries runs =
              new Summaries(
                  session, Snapshot.open(session.folder(directory)), plan.request().scoring());
          return new Tuning(
              session, results, plan.validate(runs), plan.request().scoring().costOrCalls());
        });
  }

  /**
   * Resolves the settings into a request without running it, for {@code --dry-run} and {@code
   * --watch}. This method is no part of the API.
   */
  public Request request(PlugInJars plugIns, boolean copyJars, String directory)
      throws IOException {
    return request(given.read(session), plugIns, copyJars, directory);
  }

  /**
   * Returns what {@link #tune} would run, for {@code --dry-run}. This method is no part of the API.
   */
  public TuningPlan tuningPlan(PlugInJars plugIns, int folds, String directory) throws IOException {
    Settings settings = given.read(session);
    return new TuningPlan(request(settings, plugIns, copiesJars(), directory), settings, folds);
  }

  /**
   * Whether plug-in jars are loaded from copies. A user's JVM outlives the experiment, and may
   * later be given a rebuilt jar of the same name.
   */
  private boolean copiesJars() {
    return !session.ownsJvm();
  }

  private <T> T withPlugIns(Work<T> work) {
    PlugInJars plugIns = new PlugInJars(jars, session);
    try {
      return ApiCall.guarded(() -> followingOneEdit(work, plugIns));
    } finally {
      plugIns.deleteCopies();
    }
  }

  /**
   * Does the work, and starts over once, with all code loaded afresh, if an input changes
   * meanwhile. A second change is thrown, since an input that keeps changing may never settle.
   */
  private <T> T followingOneEdit(Work<T> work, PlugInJars plugIns)
      throws IOException, InterruptedException {
    try {
      return work.run(plugIns, new Redo(redo, onOtherSettings));
    } catch (InputChanged e) {
      listener.note("Starting over, since " + e.getMessage() + ".");
      return work.run(plugIns, Redo.NOTHING);
    }
  }

  private Results run(Request request, String directory, Redo again)
      throws IOException, InterruptedException {
    Folder folder = session.folder(directory);
    Workflow workflow = new Workflow(session, folder, listener);
    Plan plan = workflow.plan(request, again);
    Report report = workflow.run(plan, listener::isCancelled);
    Results results = new Results(session, listener, folder);
    for (Setting setting : Setting.OF_REPORT) {
      report.settings().ifGiven(setting).forEach(text -> results.set(setting.key(), text));
    }
    return results;
  }

  /**
   * Builds the request. The directory's stored scoring and kind of limits apply unless the settings
   * give others.
   */
  private Request request(Settings settings, PlugInJars plugIns, boolean copyJars, String directory)
      throws IOException {
    Manifest stored = Snapshot.manifestOf(session.folder(directory));
    Conditions conditions = settings.conditionsOver(stored.conditions());
    Scoring scoring = settings.scoringOver(stored.scoringFor(settings.namesOnlyBbob()));
    // A bad value is refused now, and not after the runs have been made.
    settings.isOn(Setting.BARE);
    SifFolder sif = SifLocation.folder(settings, session);
    List<Path> scriptPaths = scripts.stream().map(Path::of).toList();
    Scripts files = ScriptFiles.read(scriptPaths, settings, null, listener::isCancelled);
    Map<String, Path> userFiles = new HashMap<>(ScriptFiles.find(scriptPaths));
    plugIns.paths().forEach(jar -> userFiles.put(String.valueOf(jar.getFileName()), jar));
    List<Path> paths = copyJars ? plugIns.freshCopies() : plugIns.paths();
    Catalog catalog = plugIns.catalog(paths, sif, files).with(LibsvmFiles.of(settings, session));
    catalog.keepNames(stored.grids().stream().flatMap(grid -> grid.solvers().stream()).toList());
    return new Request(
        settings.grid(catalog, listener::note),
        conditions,
        scoring,
        catalog,
        paths,
        userFiles,
        settings.only(Setting.OF_REPORT));
  }

  private static List<String> items(String method, Object value) {
    return GivenSettings.items(method, value).stream()
        .flatMap(item -> Arrays.stream(item.split(",")))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }
}
