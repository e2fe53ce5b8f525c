package io.lambo.runner;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Selection;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.imports.rows.ImportOptions;
import io.lambo.runner.imports.rows.SuccessOptions;
import io.lambo.runner.recording.RecordedRun;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.VersionId;
import io.lambo.runner.store.StagedPart;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.changes.Amendment;
import io.lambo.runner.store.changes.Upgrade;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.workflow.planning.InputReader;
import io.lambo.runner.workflow.planning.Plan;
import io.lambo.runner.workflow.planning.Redo;
import io.lambo.runner.workflow.planning.Removal;
import io.lambo.runner.workflow.planning.Restoration;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Changes to a directory as the commands make them, but without Spark and without scoring. */
public final class Changes {
  private Changes() {}

  /** Begins a request's versions, and returns its plan. */
  public static Plan begin(StoreWriter writer, Request request, Redo redo) throws IOException {
    Upgrade.apply(writer, CrashPoints.WORKERS, note -> {});
    Plan plan = Plan.of(writer.snapshot(), request, redo, InputReader.HERE);
    plan.amendment(plan.manifest().withThisWriter()).apply(writer, CrashPoints.WORKERS);
    return plan;
  }

  /** Makes some runs, and commits them as one part. */
  public static List<RunRow> make(
      StoreWriter writer, List<RunKey> runs, Conditions conditions, Catalog catalog)
      throws IOException {
    List<RunRow> made = new ArrayList<>();
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    StagedPart part = writer.stage();
    try (part) {
      for (RunKey key : runs) {
        RecordedRun run = new RecordedRun(key, conditions, catalog, row -> {});
        Outcome outcome;
        try {
          outcome = run.run();
        } catch (RuntimeException e) {
          outcome = run.failed(e);
        }
        part.add(outcome);
        made.add(outcome.run());
      }
    } finally {
      Thread.currentThread().setContextClassLoader(loader);
    }
    writer.commit(part.output());
    return made;
  }

  /** Removes the current runs of a solver in some forms, unless they are gone already. */
  public static void remove(StoreWriter writer, String solver, String... forms) throws IOException {
    Selection selection = new Selection(Set.of(), Set.of(forms), Set.of(solver));
    if (writer.snapshot().keys().stream().anyMatch(selection::covers)) {
      Removal.of(
              writer.snapshot(),
              new Removal.Choice(List.of(), List.of(forms), List.of(solver), null, false))
          .amendment()
          .apply(writer, CrashPoints.WORKERS);
    }
  }

  public static void restore(StoreWriter writer, VersionId version) throws IOException {
    Subject subject = version.subject();
    Manifest after =
        Restoration.of(writer.snapshot(), subject.kind(), List.of(subject.name()), version.number())
            .manifest();
    new Amendment(after, Set.of(), List.of()).apply(writer, CrashPoints.WORKERS);
  }

  /** Returns the options of an import whose missing rows were not run. */
  public static ImportOptions skippingMissingRows(
      String solver, String prefix, SuccessOptions success) {
    ImportOptions none = ImportOptions.NONE;
    return new ImportOptions(
        solver,
        none.cost(),
        prefix,
        none.columns(),
        success,
        none.rows(),
        none.sense(),
        ImportOptions.Missing.SKIPPED,
        false);
  }
}
