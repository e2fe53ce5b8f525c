package io.lambo.runner.workflow;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.imports.CheckedImport;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.report.Report;
import io.lambo.runner.report.ReportFolder;
import io.lambo.runner.scoring.Scorer;
import io.lambo.runner.scoring.Summaries;
import io.lambo.runner.store.Damage;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.Table;
import io.lambo.runner.store.changes.Amendment;
import io.lambo.runner.store.changes.Compaction;
import io.lambo.runner.store.changes.Upgrade;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.system.threads.Threads;
import io.lambo.runner.workflow.planning.InputReader;
import io.lambo.runner.workflow.planning.Plan;
import io.lambo.runner.workflow.planning.Redo;
import io.lambo.runner.workflow.planning.Removal;
import io.lambo.runner.workflow.planning.Restoration;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.apache.hadoop.fs.FSError;

/**
 * The steps of every change to a results directory: lock it, upgrade it, change the runs, merge
 * small files, score and report.
 */
public final class Workflow {
  private final Session session;
  private final Folder folder;
  private final Listener listener;
  private final GridRunner runner;

  /** Changes the runs, under the lock. */
  @FunctionalInterface
  private interface Change {
    void apply(StoreWriter writer) throws IOException, InterruptedException;
  }

  /** Creates the workflow for the results directory {@code folder}. */
  public Workflow(Session session, Folder folder, Listener listener) {
    this.session = session;
    this.folder = folder;
    this.listener = listener;
    runner = new GridRunner(session, listener);
  }

  /**
   * Compares a request with the directory. It takes no lock and writes nothing.
   *
   * @throws BadInput if the request does not fit what is stored
   */
  public Plan plan(Request request, Redo redo) throws IOException {
    StoreWriter.prepare(folder);
    InputReader reader = session.isLocal() ? InputReader.HERE : InputReader.on(session.workers());
    Plan plan = Plan.of(Snapshot.openOrEmpty(folder), request, redo, reader);
    if (plan.changesResults()) {
      refuseChangedReport();
    }
    return plan;
  }

  /**
   * Carries a plan out.
   *
   * @throws InputChanged if a solver or problem changes meanwhile
   * @throws CancellationException once {@code cancelled} says so
   */
  public Report run(Plan planned, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    Request request = planned.request();
    PythonProblemCheck.apply(planned, session, listener);
    Report report =
        change(
            request.reportSettings(),
            writer -> {
              // Another writer may have finished between the planning and the lock.
              Plan plan = planned.against(writer.snapshot());
              carryOut(plan, writer, cancelled);
              new ReferenceRuns(session, listener).complete(plan, writer, cancelled);
            });
    listener.finished(report, errors(report.snapshot(), request.grid()));
    return report;
  }

  /** Makes the runs that the directory lacks, and neither scores nor reports them. */
  void runUnscored(Request request, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    try (StoreWriter writer = StoreWriter.open(folder, listener::note)) {
      Upgrade.apply(writer, session.workers(), listener::note);
      carryOut(
          Plan.of(writer.snapshot(), request, new Redo(List.of(), true), InputReader.HERE),
          writer,
          cancelled);
    }
  }

  /** Adds imported runs. They are checked again if the directory has changed since their check. */
  public void add(CheckedImport checked, Settings reportSettings)
      throws IOException, InterruptedException {
    refuseChangedReport();
    Report report =
        change(
            reportSettings,
            writer -> {
              CheckedImport current = checked.against(writer.snapshot());
              current.commit(writer, session.workers());
              current.summary().forEach(listener::note);
            });
    listener.finished(report, List.of());
  }

  /** Removes runs, and takes them out of the stored plans so that they do not count as missing. */
  public void remove(Removal.Choice choice) throws IOException, InterruptedException {
    amend(snapshot -> Removal.of(snapshot, choice).amendment());
  }

  /** Makes a version of some solvers or problems current. */
  public void restore(Subject.Kind kind, List<String> names, int version)
      throws IOException, InterruptedException {
    amend(
        snapshot ->
            new Amendment(
                Restoration.of(snapshot, kind, names, version).manifest(), Set.of(), List.of()));
  }

  /**
   * Finishes or undoes what an interrupted command left, and makes no run.
   *
   * @throws BadInput with what to do, if a file is damaged or is not lambo's
   */
  public void repair() throws IOException, InterruptedException {
    Damage damage = new Damage(Snapshot.openOrEmpty(folder));
    List<String> faults = new ArrayList<>(damage.strayFiles());
    faults.addAll(damage.unreadableParts());
    faults.addAll(faults.isEmpty() ? damage.repeatedRuns() : List.of());
    if (!faults.isEmpty()) {
      faults.add("nothing was changed; once that is done, run repair again");
      throw new BadInput(faults);
    }
    Change dropUnreadableScores =
        writer -> {
          if (!damage.unreadableScores().isEmpty()) {
            writer.dropScores();
          }
        };
    listener.finished(change(new Settings(), dropUnreadableScores), List.of());
  }

  /** Writes a report unless it is up to date. It takes no lock. */
  public void report(Report report) throws IOException {
    if (!report.isCurrent()) {
      listener.note("Writing the report.");
      report.write(session);
    }
    listener.finished(report, List.of());
  }

  private void amend(Threads.IoFunction<Snapshot, Amendment> amendment)
      throws IOException, InterruptedException {
    refuseChangedReport();
    Change change = writer -> amendment.apply(writer.snapshot()).apply(writer, session.workers());
    listener.finished(change(new Settings(), change), List.of());
  }

  /**
   * Refuses to start if the new report would overwrite a file of the user's. Every change ends with
   * a report, so this is checked before any run is made.
   */
  private void refuseChangedReport() throws IOException {
    new ReportFolder(Report.usualFolder(folder)).refuseChangedFiles();
  }

  private void carryOut(Plan plan, StoreWriter writer, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    plan.notes().forEach(listener::note);
    listener.note(plan.summary());
    if (plan.left().isEmpty()) {
      plan.amendment(plan.manifest()).apply(writer, session.workers());
      return;
    }
    plan.amendment(RunFacts.record(plan, session.context())).apply(writer, session.workers());
    writer.dropScores();
    Intake intake = new Intake(writer, plan);
    try (Compaction compaction = compaction(writer)) {
      runner.run(
          plan,
          writer,
          output -> {
            intake.accept(output);
            compaction.committed();
          },
          () -> cancelled.getAsBoolean() || intake.holdsRunsBack());
    } catch (CancellationException e) {
      if (!intake.holdsRunsBack()) {
        throw e;
      }
    }
    intake.finish(session.workers());
  }

  private static List<RunRow> errors(Snapshot snapshot, Grid grid) throws IOException {
    List<RunRow> errors = snapshot.errors();
    Set<RunKey> requested = errors.isEmpty() ? Set.of() : new HashSet<>(grid.runs());
    return errors.stream().filter(run -> requested.contains(run.key())).toList();
  }

  private Compaction compaction(StoreWriter writer) {
    return new Compaction(writer, session.workers(), listener::note, Compaction.Thresholds.USUAL);
  }

  private Report change(Settings reportSettings, Change change)
      throws IOException, InterruptedException {
    try (StoreWriter writer = StoreWriter.open(folder, listener::note)) {
      Snapshot before = writer.snapshot();
      Upgrade.apply(writer, session.workers(), listener::note);
      change.apply(writer);
      if (!writer.snapshot().isScored()) {
        compaction(writer).finish();
      }
      try {
        return scoreAndReport(writer, reportSettings);
      } catch (BadInput e) {
        if (writer.snapshot().isSameAs(before)) {
          throw e;
        }
        // BadInput promises that nothing was written, which is no longer true.
        throw new IOException(e.getMessage());
      }
    } catch (BadInput | InputChanged | InterruptedException | CancellationException e) {
      throw e;
    } catch (Exception | FSError e) {
      // Spark throws its checked exceptions undeclared, and Hadoop reports a full disk as an Error.
      throw new UnfinishedWrite(folder, e);
    }
  }

  /**
   * Brings the scores and the report up to date, and starts Spark only if one of them is stale. The
   * table {@code profiles} is stored in the background while the report is written.
   */
  private Report scoreAndReport(StoreWriter writer, Settings settings) throws IOException {
    Snapshot snapshot = writer.snapshot();
    if (snapshot.files(Table.RUNS).isEmpty()) {
      writer.removeScores();
    }
    if (snapshot.isScored() || snapshot.files(Table.RUNS).isEmpty()) {
      return Report.afterChange(
          new Summaries(session, snapshot, snapshot.manifest().scoring()),
          settings,
          listener::note);
    }
    listener.note("Scoring.");
    Scorer scorer = new Scorer(session, writer);
    Summaries scored = scorer.storeScores();
    ExecutorService background = Threads.inBackground();
    try {
      Future<Summaries> profiled =
          background.submit(
              () -> {
                scorer.storeProfiles(scored);
                return scored;
              });
      Report report = Report.afterChange(scored, settings, listener::note);
      Threads.result(profiled);
      return report;
    } finally {
      Threads.close(background);
    }
  }
}
