package io.lambo.runner.imports;

import io.lambo.runner.execution.parallel.Workers;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.CurrentVersions;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Provenance;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.Version;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StagedPart;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.changes.Amendment;
import io.lambo.runner.store.manifest.Manifest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Stores the runs of some files in a directory, with a version for each solver that is new. */
final class FileImport implements CheckedImport {
  private final Import.Request request;
  private final Snapshot snapshot;
  private final NewRuns runs;
  private final Provenance provenance;

  FileImport(Import.Request request, Snapshot snapshot, NewRuns runs, Provenance provenance) {
    this.request = request;
    this.snapshot = snapshot;
    this.runs = runs;
    this.provenance = provenance;
  }

  @Override
  public CheckedImport against(Snapshot now) throws IOException {
    return now.isSameAs(snapshot) ? this : Import.of(request, now);
  }

  @Override
  public void commit(StoreWriter writer, Workers workers) throws IOException {
    if (runs.fresh().isEmpty()) {
      writer.save(manifest());
      return;
    }
    StagedPart part = writer.stage();
    try (part) {
      for (ImportedRun run : runs.fresh()) {
        run.write(part);
      }
    }
    new Amendment(manifest(), Set.of(), List.of(part.output())).apply(writer, workers);
  }

  @Override
  public List<RunRow> runs() {
    return runs.all().stream().map(ImportedRun::row).toList();
  }

  @Override
  public Manifest manifest() {
    Manifest before = snapshot.manifest();
    List<String> problems = runs.all().stream().map(run -> run.key().problem()).distinct().toList();
    boolean onlyBbob = problems.stream().allMatch(name -> BbobProblem.named(name).isPresent());
    Manifest scored =
        before.withScoring(request.settings().scoringOver(before.scoringFor(onlyBbob)));
    scored.scoring().checkFinalTarget(problems);
    return runs.fresh().isEmpty() ? scored : scored.with(history()).withThisWriter();
  }

  /**
   * Returns the directory's versions, with a current one for each solver and problem that grows.
   */
  private History history() {
    History history = snapshot.manifest().history();
    Set<String> redone = runs.replaced().stream().map(RunKey::solver).collect(Collectors.toSet());
    Stream.concat(redone.stream(), runs.stored().stream().map(RunKey::solver))
        .distinct()
        .forEach(name -> history.addIfUnrecorded(Subject.solver(name)));
    for (String name : runs.fresh().stream().map(run -> run.key().solver()).distinct().toList()) {
      Subject solver = Subject.solver(name);
      if (redone.contains(name) || history.current(solver).filter(Version::isImported).isEmpty()) {
        history.begin(solver, "imported anew", Version.FIRST_IMPORT.inputs(), null);
      }
      history.amend(solver, version -> version.withFacts(provenance.about(name)));
    }
    for (String name : runs.fresh().stream().map(run -> run.key().problem()).distinct().toList()) {
      if (snapshot.current().ofProblem(name) == CurrentVersions.NONE) {
        history.begin(Subject.problem(name), "named by an import", Map.of(), null);
      }
    }
    return history;
  }

  @Override
  public List<String> summary() {
    return runs.summary();
  }
}
