package io.lambo.runner.imports;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.imports.checks.Checks;
import io.lambo.runner.imports.checks.FileRuns;
import io.lambo.runner.imports.coco.Archive;
import io.lambo.runner.imports.coco.CocoRuns;
import io.lambo.runner.imports.formats.ResultFile;
import io.lambo.runner.imports.rows.ImportNotes;
import io.lambo.runner.imports.rows.ImportOptions;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.imports.rows.Spellings;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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

  private interface Reading {
    void run() throws IOException;
  }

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
    Map<RunKey, Integer> repeats = new HashMap<>();
    List<ImportedRun> archived = new ArrayList<>();
    for (ResultFile file : request.files) {
      read(
          file,
          () -> {
            if (Archive.isAt(file.file())) {
              archived.addAll(CocoRuns.read(file, request.hints, spellings, notes, repeats));
            } else {
              files.add(ResultReader.read(ResultTable.open(file, request.hints, spellings), notes));
            }
          });
      Limits.checkRuns(archived.size() + files.stream().mapToInt(each -> each.runs().size()).sum());
    }
    Checks.require(files);
    NewRuns runs =
        new NewRuns(request, snapshot, stored, FileRuns.runsOf(files), archived, notes.lines());
    return new FileImport(request, snapshot, runs, notes.provenance());
  }

  /** Names the file in whatever goes wrong. */
  private static void read(ResultFile file, Reading reading) {
    try {
      reading.run();
    } catch (BadInput e) {
      throw new BadInput(file.name() + ": " + e.getMessage(), e);
    } catch (IOException | RuntimeException e) {
      throw new BadInput(file.name() + ": the file is damaged or cut short: " + e.getMessage(), e);
    }
  }
}
