package io.lambo.runner.imports;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.outcomes.Vocabulary;
import io.lambo.runner.imports.rows.Cells;
import io.lambo.runner.imports.rows.ImportDraft;
import io.lambo.runner.imports.rows.ImportedRow;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.rows.Layout;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.imports.sheets.ColumnChoice;
import io.lambo.runner.imports.sheets.ImportColumn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the columns that tell apart runs with one problem and one solver, and asks what they are.
 */
final class RepeatedRuns {
  /** This many rows are enough to choose among the columns. */
  private static final int MOST_ROWS = 200_000;

  private final List<Row> rows = new ArrayList<>();
  private final Set<String> headings = new LinkedHashSet<>();

  /** The columns with a fraction in them. */
  private final Set<String> fractional = new HashSet<>();

  private final Set<String> worded = new HashSet<>();

  /** What should name one row alone, and its cells in the columns that nothing accounts for. */
  private record Row(Object identity, Map<String, String> unread) {}

  /** Where a run or one of its iterations stands for the second time. */
  private record Repeat(String file, String place) {}

  private RepeatedRuns() {}

  static void ask(Map<ResultTable, ResultReader.Shape> tables, ImportDraft draft)
      throws IOException {
    Optional<Repeat> repeat = firstRepeat(draft.runs());
    RepeatedRuns all = new RepeatedRuns();
    for (Map.Entry<ResultTable, ResultReader.Shape> entry : tables.entrySet()) {
      ResultTable table = entry.getKey();
      boolean traces = entry.getValue() == ResultReader.Shape.TRACES;
      boolean numbered = table.layout().has(ImportColumn.ITERATION);
      if (entry.getValue() == ResultReader.Shape.WIDE || !table.conventions().format().isEmpty()) {
        continue;
      }
      if (repeat.isPresent()) {
        all.read(table, traces && numbered);
      } else if (traces && !numbered && !table.layout().unread().isEmpty()) {
        askAboutUnnumberedTraces(table, draft);
      }
    }
    if (repeat.isPresent()) {
      Layout layout =
          tables.keySet().stream()
              .filter(table -> table.name().equals(repeat.get().file))
              .findFirst()
              .orElseThrow()
              .layout();
      List<String> apart = all.columnsThatTellApart();
      draft.ask(
          repeat.get().file,
          repeat.get().place
              + ". "
              + (apart.isEmpty() ? generalAdvice(layout) : advice(layout, apart)));
    }
  }

  /** Without iterations, rows of different runs would be read as one trace with nothing amiss. */
  private static void askAboutUnnumberedTraces(ResultTable table, ImportDraft draft)
      throws IOException {
    RepeatedRuns own = new RepeatedRuns();
    own.read(table, false);
    int runs = own.distinct(List.of());
    List<String> apart =
        own.headings.stream()
            .filter(heading -> isNamedLikeAKey(heading) || own.worded.contains(heading))
            .filter(heading -> own.distinct(List.of(heading)) > runs)
            .toList();
    List<String> named = apart.stream().filter(RepeatedRuns::isNamedLikeAKey).toList();
    if (!apart.isEmpty()) {
      draft.ask(
          table.name(),
          "rows with one problem and one solver would be read as one trace. "
              + advice(table.layout(), named.isEmpty() ? apart : named)
              + ". If they are one trace, give "
              + ColumnChoice.ignoreFlag(apart));
    }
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
    Map.of(
            ImportColumn.SOLVER,
            settings,
            ImportColumn.PROBLEM,
            sizes,
            ImportColumn.REPLICATE,
            replicates)
        .entrySet()
        .stream()
        .filter(each -> !each.getValue().isEmpty())
        .sorted(Map.Entry.comparingByKey())
        .forEachOrdered(each -> flags.add(layout.flagAdding(each.getKey(), each.getValue())));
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
    return "No column tells them apart. Runs with other settings need other solver names. If they"
        + " are repeats of the very same run, give --rows repeats"
        + (layout.has(ImportColumn.ITERATION) && !layout.has(layout.scored())
            ? ". If the rows are iterations, name their value, as in --columns f=HEADING"
            : "");
  }

  /** Whether a heading speaks of something that tells runs apart. */
  static boolean isNamedLikeAKey(String heading) {
    return Vocabulary.namesSettings(heading)
        || Vocabulary.namesReplicates(heading)
        || Vocabulary.namesSize(heading);
  }

  private void read(ResultTable table, boolean byIteration) throws IOException {
    Layout layout = table.layout();
    List<Integer> places = layout.unread();
    headings.addAll(layout.headings(places));
    table.scan(
        row -> {
          Map<String, String> unread = new HashMap<>();
          for (int place : places) {
            String cell = row.textIfReadable(place);
            double number = row.numberOrNan(place);
            unread.put(layout.heading(place), cell);
            if (Double.isFinite(number) && number != Math.rint(number)) {
              fractional.add(layout.heading(place));
            } else if (!Cells.isMeantAsNumber(cell) && !cell.matches("(?i)|[+-]?inf|nan?")) {
              worded.add(layout.heading(place));
            }
          }
          rows.add(
              new Row(
                  List.of(table.key(row), byIteration ? row.text(ImportColumn.ITERATION) : ""),
                  unread));
          return rows.size() < MOST_ROWS;
        });
  }

  /** Takes the likeliest columns one by one, and returns none unless they tell all rows apart. */
  private List<String> columnsThatTellApart() {
    // A measurement differs from run to run, and so tells any runs apart.
    List<String> candidates =
        headings.stream()
            .filter(
                heading ->
                    isNamedLikeAKey(heading)
                        || (!Vocabulary.namesOutcome(heading)
                            && (worded.contains(heading) || 2 * kinds(heading) <= rows.size())))
            .sorted(
                Comparator.comparing((String heading) -> !isNamedLikeAKey(heading))
                    .thenComparing(fractional::contains)
                    .thenComparing(this::kinds))
            .toList();
    List<String> chosen = new ArrayList<>();
    for (String heading : candidates) {
      int before = distinct(chosen);
      chosen.add(heading);
      if (distinct(chosen) == before) {
        chosen.remove(heading);
      }
    }
    for (String heading : List.copyOf(chosen)) {
      if (!isNamedLikeAKey(heading)
          && distinct(chosen.stream().filter(other -> !other.equals(heading)).toList())
              == rows.size()) {
        chosen.remove(heading);
      }
    }
    return distinct(chosen) == rows.size() ? chosen : List.of();
  }

  private long kinds(String heading) {
    return rows.stream().map(row -> row.unread.getOrDefault(heading, "")).distinct().count();
  }

  /** Returns how many rows differ in their identity or in one of these columns. */
  private int distinct(List<String> columns) {
    return (int)
        rows.stream()
            .map(
                row ->
                    List.of(
                        row.identity,
                        columns.stream()
                            .map(heading -> row.unread.getOrDefault(heading, ""))
                            .toList()))
            .distinct()
            .count();
  }
}
