package io.lambo.runner.imports;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.imports.checks.Checks;
import io.lambo.runner.imports.checks.FileRuns;
import io.lambo.runner.imports.formats.ResultFile;
import io.lambo.runner.imports.rows.ImportNotes;
import io.lambo.runner.imports.rows.ImportOptions;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.imports.rows.Spellings;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The course of an import: read each sheet, map its columns, apply the checks, and store the runs.
 * Only {@link CheckedImport#commit} writes anything.
 */
public final class Import {
  /**
   * What to import.
   *
   * @param redo whether the files begin a new version of each of their solvers
   * @param settings any that change how the directory is scored
   */
  public record Request(
      List<ResultFile> files,
      ImportOptions hints,
      Catalog catalog,
      boolean redo,
      Settings settings) {}

  private Import() {}

  /**
   * Reads the files and checks all of them.
   *
   * @throws BadInput with the file, line and column of the first fault, or with questions
   */
  public static CheckedImport of(Request request, Snapshot snapshot) throws IOException {
    List<RunRow> stored = new ArrayList<>();
    snapshot.forEachRun(stored::add);
    Spellings spellings = new Spellings(stored.stream().map(RunRow::key).toList());
    ImportNotes notes = new ImportNotes();
    List<FileRuns> files = new ArrayList<>();
    for (ResultFile file : request.files) {
      files.add(readAndMap(file, request.hints, spellings, notes));
      Limits.checkRuns(files.stream().mapToInt(each -> each.runs().size()).sum());
    }
    Checks.require(files);
    NewRuns runs = new NewRuns(request, snapshot, stored, FileRuns.runsOf(files), notes.lines());
    return new FileImport(request, snapshot, runs, notes.provenance());
  }

  private static FileRuns readAndMap(
      ResultFile file, ImportOptions options, Spellings spellings, ImportNotes notes) {
    try {
      return ResultReader.read(ResultTable.open(file, options, spellings), notes);
    } catch (BadInput e) {
      throw new BadInput(file.name() + ": " + e.getMessage(), e);
    } catch (IOException | RuntimeException e) {
      throw new BadInput(file.name() + ": the file is damaged or cut short: " + e.getMessage(), e);
    }
  }
}
