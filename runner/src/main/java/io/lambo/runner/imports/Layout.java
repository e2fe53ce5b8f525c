package io.lambo.runner.imports;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.imports.formats.ImportColumn;
import io.lambo.runner.imports.formats.Sheet;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which column of a file holds what. */
final class Layout {
  private static final Pattern INDEX =
      Pattern.compile("|Unnamed: \\d+|__index.*|(?i:index|id|no\\.?|#)");

  private final List<String> headings;
  private final Map<ImportColumn, Integer> places = new EnumMap<>(ImportColumn.class);

  Layout(Sheet sheet, ImportOptions hints) {
    headings = sheet.headings();
    for (int i = 0; i < headings.size(); i++) {
      ImportColumn column = ImportColumn.of(headings.get(i)).orElse(null);
      if (column == null) {
        continue;
      }
      Integer earlier = places.get(column);
      int better =
          earlier == null ? 1 : column.rank(headings.get(earlier)) - column.rank(headings.get(i));
      if (better == 0) {
        throw new BadInput(
            sheet.unit()
                + " "
                + Math.max(1, sheet.position())
                + ", column "
                + column.label()
                + ": there are two of this name");
      } else if (better > 0) {
        places.put(column, i);
      }
    }
    Integer cost = places.remove(ImportColumn.COST);
    // In a trace, "cost" is more likely the objective.
    if (cost != null
        && (has(ImportColumn.STATUS) || !(has(ImportColumn.ITERATION) || has(scored())))) {
      places.putIfAbsent(hints.costColumn(), cost);
    }
    if (!has(ImportColumn.PROBLEM)
        && isWide()
        && headings.size() > 1
        && headings.get(0).isEmpty()) {
      places.put(ImportColumn.PROBLEM, 0);
    }
  }

  boolean has(ImportColumn column) {
    return places.containsKey(column);
  }

  /** Returns the place of a column, or -1. */
  int place(ImportColumn column) {
    return places.getOrDefault(column, -1);
  }

  String heading(int place) {
    return headings.get(place);
  }

  /** Returns the column that is scored: f_true, or f in a file without it. */
  ImportColumn scored() {
    return has(ImportColumn.F_TRUE) ? ImportColumn.F_TRUE : ImportColumn.F;
  }

  boolean hasCost() {
    return ImportColumn.COSTS.stream().anyMatch(this::has);
  }

  /** Whether the solvers can only be the other columns. */
  boolean isWide() {
    return !hasCost()
        && Stream.of(ImportColumn.SOLVER, ImportColumn.STATUS, scored()).noneMatch(this::has);
  }

  /** Returns the places of the columns that are none of ours, and no row number. */
  List<Integer> others() {
    return IntStream.range(0, headings.size())
        .filter(i -> !places.containsValue(i) && !INDEX.matcher(headings.get(i)).matches())
        .boxed()
        .toList();
  }

  /** Refuses a file that lacks something, and names all that it lacks. */
  void check(Sheet sheet) {
    List<String> missing = new ArrayList<>();
    if (!has(ImportColumn.PROBLEM)) {
      missing.add("problem");
    }
    if (isWide()
        ? others().isEmpty()
        : !hasCost() && (has(ImportColumn.STATUS) || !has(scored()))) {
      missing.add("a cost (seconds, iteration, calls or nfev)");
    }
    if (!has(ImportColumn.STATUS)
        && !has(scored())
        && (isWide() ? others().isEmpty() : !hasCost() || has(ImportColumn.ITERATION))) {
      missing.add("status, for a row a run, or f_true (or f), for a row an iteration");
    }
    if (!missing.isEmpty()) {
      throw new BadInput(
          sheet.unit()
              + " "
              + Math.max(1, sheet.position())
              + ": missing columns: "
              + String.join("; ", missing)
              + ". The file has "
              + String.join(", ", headings));
    }
  }

  /** Says how each column that is used was read. */
  String describe(Set<ImportColumn> unused) {
    return places.entrySet().stream()
        .filter(each -> !unused.contains(each.getKey()))
        .sorted(Map.Entry.comparingByValue())
        .map(
            each -> {
              String heading = headings.get(each.getValue());
              return ImportColumn.plain(heading).equals(each.getKey().label())
                  ? heading
                  : "'" + heading + "' as " + each.getKey().label();
            })
        .collect(Collectors.joining(", "));
  }
}
