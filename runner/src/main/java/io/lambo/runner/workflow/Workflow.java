package io.lambo.runner.workflow;

import io.lambo.runner.analysis.Scorer;
import io.lambo.runner.execution.Background;
import io.lambo.runner.execution.Receipt;
import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Experiment;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.experiment.Selection;
import io.lambo.runner.experiment.Settings;
import io.lambo.runner.imports.Import;
import io.lambo.runner.recording.RunRow;
import io.lambo.runner.report.Report;
import io.lambo.runner.store.Amendment;
import io.lambo.runner.store.Compaction;
import io.lambo.runner.store.Folder;
import io.lambo.runner.store.Plan;
import io.lambo.runner.store.Redo;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.ResultsWriter;
import io.lambo.runner.store.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.apache.hadoop.fs.FSError;
import org.apache.spark.sql.SparkSession;

/**
 * Every change to a results directory: lock it, change the runs, merge small files, score and
 * report.
 */
public final class Workflow {
  private final Engine engine;
  private final Folder folder;
  private final Listener listener;
  private final Solving solving;

  /** Changes the runs, under the lock. */
  @FunctionalInterface
  interface Change {
    void apply(ResultsWriter writer) throws IOException, InterruptedException;
  }

  /** Works on one directory. The caller closes the engine. */
  public Workflow(Engine engine, Folder folder, Listener listener) {
    this.engine = engine;
    this.folder = folder;
    this.listener = listener;
    solving = new Solving(engine, listener);
  }

  /** Makes the runs that are missing or are to be redone. Each task's are kept as it ends. */
  public Results run(Experiment experiment, Redo redo, List<Path> jars)
      throws IOException, InterruptedException {
    ResultsWriter.prepare(folder);
    Plan.of(Results.openOrEmpty(folder), experiment, redo);
    return change(
        experiment.look(),
        writer -> {
          // Another writer may have finished between that check and the lock.
          Plan plan = plan(writer, experiment, redo);
          if (plan.left().isEmpty()) {
            plan.change().apply(writer, engine.workers(), List.of(), plan.manifest());
            return;
          }
          plan.change()
              .apply(writer, engine.workers(), List.of(), plan.manifest().withThisWriter());
          writer.dropScores();
          for (Path jar : engine.isLocal() ? List.<Path>of() : jars) {
            engine.context().addJar(jar.toAbsolutePath().toUri().toString());
          }
          try (Compaction compaction = compaction(writer)) {
            solving.run(
                experiment,
                plan,
                writer,
                receipt -> {
                  writer.commit(receipt);
                  compaction.committed();
                },
                () -> false);
          }
        });
  }

  /**
   * Adds a file that was checked against the directory as it stood, and checks it again if that has
   * changed.
   */
  public Results add(Import checked) throws IOException, InterruptedException {
    return change(
        new Settings(),
        writer -> {
          Import current = checked.against(writer.results());
          current.commit(writer, engine.workers());
          current.summary().forEach(listener::note);
        });
  }

  /** Removes runs, and no longer expects them. */
  public Results remove(Selection selection) throws IOException, InterruptedException {
    return change(
        new Settings(),
        writer -> {
          Set<RunKey> runs = writer.results().keys();
          runs.removeIf(key -> !selection.covers(key));
          Amendment.removing(runs)
              .apply(
                  writer,
                  engine.workers(),
                  List.of(),
                  writer.results().manifest().without(List.of(selection)));
        });
  }

  /** Writes a report unless it is up to date. It takes no lock. */
  public void report(Report report) throws IOException {
    if (!report.isCurrent()) {
      listener.note("Writing the report.");
      report.write(engine);
    }
  }

  /**
   * Replaces what is stale. The new runs wait aside, and are kept only if none fails that had
   * finished before.
   *
   * @param overtaken whether the sources have changed again, which cancels the work
   * @throws BadInput if one fails
   */
  Results replace(Experiment experiment, Redo redo, BooleanSupplier overtaken)
      throws IOException, InterruptedException {
    return change(
        experiment.look(),
        writer -> {
          Plan plan = plan(writer, experiment, redo);
          List<Receipt> receipts = Collections.synchronizedList(new ArrayList<>());
          if (!plan.left().isEmpty()) {
            solving.run(experiment, plan, writer, receipts::add, overtaken);
          }
          Map<RunKey, RunRow> failed = new HashMap<>();
          receipts.forEach(receipt -> receipt.errors().forEach(run -> failed.put(run.key(), run)));
          List<RunRow> broken = new ArrayList<>();
          writer
              .results()
              .forEachRun(
                  run -> {
                    if (!run.isError() && failed.containsKey(run.key())) {
                      broken.add(failed.get(run.key()));
                    }
                  });
          if (!broken.isEmpty()) {
            throw new BadInput(
                broken.size()
                    + " of the new runs ended in error, such as "
                    + broken.get(0).key()
                    + ": "
                    + broken.get(0).message());
          }
          plan.change()
              .apply(
                  writer,
                  engine.workers(),
                  receipts,
                  receipts.isEmpty() ? plan.manifest() : plan.manifest().withThisWriter());
        });
  }

  private Plan plan(ResultsWriter writer, Experiment experiment, Redo redo) throws IOException {
    Plan plan = Plan.of(writer.results(), experiment, redo);
    listener.planned(experiment.grid(), plan);
    return plan;
  }

  private Compaction compaction(ResultsWriter writer) {
    return new Compaction(writer, engine.workers(), listener::note, Compaction.Sizes.USUAL);
  }

  private Results change(Settings look, Change change) throws IOException, InterruptedException {
    try (ResultsWriter writer = ResultsWriter.open(folder, listener::note)) {
      change.apply(writer);
      if (!writer.results().isScored()) {
        compaction(writer).finish();
      }
      return scoreAndReport(writer, look);
    } catch (BadInput | InterruptedException | CancellationException e) {
      throw e;
    } catch (Exception | FSError e) {
      // Spark throws its checked exceptions undeclared, and Hadoop reports a full disk as an Error.
      throw new Unfinished(folder, e);
    }
  }

  /**
   * Spark starts only if something is out of date. The report needs the scores, but not the
   * profiles.
   */
  private Results scoreAndReport(ResultsWriter writer, Settings look) throws IOException {
    Results results = writer.results();
    if (results.isScored() || results.files(Table.RUNS).isEmpty()) {
      report(Report.afterChange(results, look, listener::note));
      return results;
    }
    listener.note("Scoring.");
    SparkSession spark = engine.sessionFor(results);
    Runnable undo = HotSpot.whileScoring(results);
    try (Background<Results> scores = new Background<>(() -> Scorer.scores(spark, writer));
        Background<Results> profiles =
            new Background<>(
                () -> {
                  scores.get();
                  return Scorer.profiles(spark, writer);
                })) {
      Report report = Report.afterChange(results, look, listener::note);
      if (!report.isCurrent()) {
        report.write(
            engine,
            () -> {
              Results scored = scores.get();
              listener.note("Writing the report.");
              return scored;
            });
      }
      return profiles.get();
    } finally {
      undo.run();
    }
  }
}
