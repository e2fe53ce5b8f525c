package io.lambo.runner.imports.checks;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.outcomes.Vocabulary;
import io.lambo.runner.imports.rows.Cells;
import io.lambo.runner.imports.rows.ImportedRow;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.rows.Layout;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.imports.sheets.ColumnChoice;
import io.lambo.runner.imports.sheets.ImportColumn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Checks that different runs do not share a name, and suggests the columns that tell them apart.
 */
final class RepeatedRuns {
  /** Where a run, or one of its iterations, occurs for the second time. */
  private record Repeat(String file, String place) {}

  private RepeatedRuns() {}

  /** No run, and no iteration of a trace, may occur twice in the files. */
  static Optional<String> sameRunTwice(List<FileRuns> files) throws IOException {
    Repeat repeat = firstRepeat(FileRuns.runsOf(files)).orElse(null);
    if (repeat == null) {
      return Optional.empty();
    }
    Layout layout =
        files.stream()
            .filter(file -> file.table().name().equals(repeat.file))
            .findFirst()
            .orElseThrow()
            .layout();
    List<String> apart =
        columnsThatDiffer(files).stream()
            .filter(heading -> Vocabulary.namesKey(heading) || !Vocabulary.namesOutcome(heading))
            .toList();
    return Optional.of(
        repeat.file
            + ": "
            + repeat.place
            + ". "
            + (apart.isEmpty() ? generalAdvice(layout) : advice(layout, apart)));
  }

  /** The rows of a trace with no iteration numbers may not differ in an unread key or label. */
  static Optional<String> withinTrace(FileRuns file) throws IOException {
    if (!file.holdsTraces() || file.layout().has(ImportColumn.ITERATION)) {
      return Optional.empty();
    }
    List<String> apart = columnsThatDiffer(List.of(file));
    if (apart.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "rows with one problem and one solver would be read as one trace. "
            + advice(file.layout(), apart)
            + ". If they are one trace, give "
            + ColumnChoice.ignoreFlag(apart));
  }

  /**
   * Returns the unread columns that differ between rows of the same run and iteration: those named
   * like a setting, a seed or a size, or else those that hold words. Other numbers are left out,
   * since a measurement differs between any two rows.
   */
  private static List<String> columnsThatDiffer(List<FileRuns> files) throws IOException {
    Map<List<Object>, String> firstCells = new HashMap<>();
    Set<String> differing = new LinkedHashSet<>();
    Set<String> worded = new HashSet<>();
    for (FileRuns file : files) {
      ResultTable table = file.table();
      List<Integer> unread = file.layout().unread();
      if (unread.isEmpty() || file.layout().isWide() || !table.conventions().format().isEmpty()) {
        continue;
      }
      boolean traces = file.holdsTraces();
      table.forEach(
          row -> {
            RunKey run = table.key(row);
            String iteration = traces ? row.text(ImportColumn.ITERATION) : "";
            for (int place : unread) {
              String heading = file.layout().heading(place);
              String cell = row.textIfReadable(place);
              if (!cell.equals(
                  firstCells.computeIfAbsent(List.of(run, iteration, heading), unused -> cell))) {
                differing.add(heading);
              }
              if (!Cells.isMeantAsNumber(cell) && !cell.matches("(?i)|[+-]?inf|nan?")) {
                worded.add(heading);
              }
            }
          });
    }
    List<String> keys = differing.stream().filter(Vocabulary::namesKey).toList();
    return keys.isEmpty() ? differing.stream().filter(worded::contains).toList() : keys;
  }

  private static Optional<Repeat> firstRepeat(List<ImportedRun> runs) {
    Map<RunKey, ImportedRun> seen = new HashMap<>();
    for (ImportedRun run : runs) {
      ImportedRun twin = seen.putIfAbsent(run.key(), run);
      String file = run.source().file();
      if (twin != null) {
        return Optional.of(
            new Repeat(
                file,
                run.place()
                    + ", column problem: "
                    + run.key().solver()
                    + " on "
                    + run.key().problem()
                    + " is on "
                    + twin.place()
                    + " of "
                    + twin.source().file()
                    + " too"));
      }
      for (int i = 1; i < run.points().size() && !run.source().restarts(); i++) {
        ImportedRow before = run.points().get(i - 1);
        ImportedRow point = run.points().get(i);
        String unit = run.source().unit();
        if (point.iteration() == before.iteration()) {
          return Optional.of(
              new Repeat(
                  file,
                  unit
                      + " "
                      + point.position()
                      + ", column iteration: "
                      + run.key()
                      + " has iteration "
                      + point.iteration()
                      + " on "
                      + unit
                      + " "
                      + before.position()
                      + " too"));
        }
      }
    }
    return Optional.empty();
  }

  private static String advice(Layout layout, List<String> apart) {
    List<String> replicates =
        apart.stream()
            .filter(
                heading ->
                    Vocabulary.namesReplicates(heading) && !layout.has(ImportColumn.REPLICATE))
            .limit(1)
            .toList();
    List<String> sizes = apart.stream().filter(Vocabulary::namesSize).toList();
    List<String> settings =
        apart.stream()
            .filter(heading -> !replicates.contains(heading) && !sizes.contains(heading))
            .toList();
    List<String> flags = new ArrayList<>();
    if (!sizes.isEmpty()) {
      flags.add(layout.flagAdding(ImportColumn.PROBLEM, sizes));
    }
    if (!settings.isEmpty()) {
      flags.add(layout.flagAdding(ImportColumn.SOLVER, settings));
    }
    if (!replicates.isEmpty()) {
      flags.add(layout.flagAdding(ImportColumn.REPLICATE, replicates));
    }
    return "They differ in '"
        + String.join("', '", apart)
        + "'. To keep them apart"
        + (settings.isEmpty() ? "" : " as separate solvers")
        + ", give "
        + String.join(" ", flags)
        + (settings.stream().allMatch(Vocabulary::namesSettings)
            ? ""
            : ". If that column describes the problem, give "
                + layout.flagAdding(ImportColumn.PROBLEM, settings)
                + " instead");
  }

  private static String generalAdvice(Layout layout) {
    return "Runs with other settings need other solver names"
        + (layout.isWide() || layout.unread().isEmpty()
            ? ""
            : ", which a column can supply, as in "
                + layout.flagAdding(ImportColumn.SOLVER, List.of("HEADING")))
        + ". If they are repeats of the very same run, give --rows repeats"
        + (layout.has(ImportColumn.ITERATION) && !layout.has(layout.scored())
            ? ". If the rows are iterations, name their value, as in --columns f=HEADING"
            : "");
  }
}
