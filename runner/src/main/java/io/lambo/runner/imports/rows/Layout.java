package io.lambo.runner.imports.rows;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.imports.sheets.ColumnChoice;
import io.lambo.runner.imports.sheets.Conventions;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.imports.sheets.Sheet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Maps a file's columns to lambo's. The user's flags decide first, and then the format or the
 * headings.
 */
public final class Layout {
  private static final Pattern INDEX =
      Pattern.compile("|Unnamed: \\d+|__index.*|(?i:index|id|no\\.?|#)");

  /** The columns that name an instance, which a table may have beside its solvers' columns. */
  private static final List<ImportColumn> OF_INSTANCES =
      List.of(ImportColumn.PROBLEM, ImportColumn.N, ImportColumn.FORM, ImportColumn.REPLICATE);

  /**
   * Stands for the empty heading in solver=+settings, which means the solver's name from --solver
   * or from the file.
   */
  static final int USUAL_NAME = -1;

  private final List<String> headings;
  private final Map<ImportColumn, List<Integer>> places = new EnumMap<>(ImportColumn.class);
  private final Set<Integer> ignored = new HashSet<>();
  private final List<Integer> namedSolvers = new ArrayList<>();

  Layout(Sheet sheet, ImportOptions options) {
    headings = sheet.headings();
    ColumnChoice choice = options.columns();
    choice.ignored().stream()
        .flatMap(list -> ColumnChoice.split(list, ',', headings).stream())
        .forEach(typed -> ignored.add(ColumnChoice.place(typed, headings)));
    choice.solvers().stream()
        .flatMap(list -> ColumnChoice.split(list, ',', headings).stream())
        .forEach(typed -> namedSolvers.add(placeOf("--solver-columns", typed)));
    choice.named().forEach(this::name);
    Map<ImportColumn, List<Integer>> found =
        sheet.conventions().columns().isEmpty() ? byHeadings(sheet) : byFormat(sheet.conventions());
    found.forEach(places::putIfAbsent);
    List<Integer> cost = places.remove(ImportColumn.COST);
    // In a trace, "cost" is more likely the objective.
    if (cost != null
        && (choice.named().containsKey(ImportColumn.COST)
            || has(ImportColumn.STATUS)
            || !(has(ImportColumn.ITERATION) || has(scored())))) {
      places.putIfAbsent(options.cost().column(), cost);
    }
    if (!has(ImportColumn.PROBLEM)
        && isWide()
        && headings.size() > 1
        && headings.get(0).isEmpty()) {
      places.put(ImportColumn.PROBLEM, List.of(0));
    }
  }

  public boolean has(ImportColumn column) {
    return places.containsKey(column);
  }

  /** Returns the place of a column, or -1. */
  public int place(ImportColumn column) {
    return has(column) ? places(column).get(0) : -1;
  }

  /** Returns the places of the file's columns that are mapped to a column, as in status=A+B. */
  public List<Integer> places(ImportColumn column) {
    return places.getOrDefault(column, List.of());
  }

  public String heading(int place) {
    return place == USUAL_NAME ? "" : headings.get(place);
  }

  public List<String> headings(List<Integer> some) {
    return some.stream().map(this::heading).toList();
  }

  /** Returns the flag that adds some headings to a column, as in solver=solver+settings. */
  public String flagAdding(ImportColumn column, List<String> more) {
    List<String> present =
        has(column) || column != ImportColumn.SOLVER ? headings(places(column)) : List.of("");
    return ColumnChoice.flag(column, Stream.concat(present.stream(), more.stream()).toList());
  }

  /** Returns the column that is scored: f_true, or f in a file without it. */
  public ImportColumn scored() {
    return has(ImportColumn.F_TRUE) ? ImportColumn.F_TRUE : ImportColumn.F;
  }

  public boolean hasCost() {
    return ImportColumn.COSTS.stream().anyMatch(this::has);
  }

  /** Whether the file gives a cost. A wide table gives its main one alone. */
  public boolean gives(ImportCost cost, ImportCost main) {
    return isWide()
        ? cost == main
        : has(cost.column())
            || (cost == ImportCost.CALLS && ImportColumn.COUNTS.stream().anyMatch(this::has));
  }

  /** Whether the file names the solver of each row. */
  public boolean namesSolvers() {
    return place(ImportColumn.SOLVER) >= 0;
  }

  /**
   * Whether the table has a column for each solver, as it must if it has no cost, solver, status or
   * value.
   */
  public boolean isWide() {
    return !hasCost()
        && Stream.of(ImportColumn.SOLVER, ImportColumn.STATUS, scored()).noneMatch(this::has);
  }

  /** Returns the places of a wide table's solvers. */
  public List<Integer> solverColumns() {
    return namedSolvers.isEmpty() ? unread() : namedSolvers.stream().distinct().toList();
  }

  /**
   * Returns the places of the columns that are neither mapped nor ignored, except for row numbers.
   */
  public List<Integer> unread() {
    return IntStream.range(0, headings.size())
        .filter(place -> isFree(place) && !INDEX.matcher(headings.get(place)).matches())
        .boxed()
        .toList();
  }

  /**
   * Returns the headings of the columns that are unread, ignored, or mapped to one of {@code
   * unneeded}.
   */
  public List<String> unused(Set<ImportColumn> unneeded) {
    return Stream.of(
            isWide() && namedSolvers.isEmpty() ? Stream.<Integer>of() : unread().stream(),
            ignored.stream(),
            unneeded.stream().flatMap(column -> places(column).stream()))
        .flatMap(some -> some)
        .filter(place -> place >= 0)
        .sorted()
        .map(this::heading)
        .toList();
  }

  List<String> headings() {
    return headings;
  }

  /** Says how each column that is used was read. */
  public String describe(Set<ImportColumn> unneeded) {
    return places.entrySet().stream()
        .filter(each -> !unneeded.contains(each.getKey()))
        .sorted(Comparator.comparing(each -> each.getValue().get(0)))
        .map(
            each -> {
              String heading = String.join("+", headings(each.getValue()));
              double units =
                  each.getKey() == ImportColumn.SECONDS ? ImportColumn.unitsPerSecond(heading) : 1;
              return ImportColumn.plain(heading).equals(each.getKey().label())
                  ? heading
                  : "'"
                      + heading
                      + "' as "
                      + each.getKey().label()
                      + (units == 1 ? "" : " (converted)");
            })
        .collect(Collectors.joining(", "));
  }

  private void name(ImportColumn column, String typed) {
    List<String> parts = ColumnChoice.split(typed, '+', headings);
    if (parts.size() > 1 && !ImportColumn.COMPOUND.contains(column)) {
      throw new BadInput(
          "--columns: " + column.label() + " takes one heading, not '" + typed + "'");
    }
    places.put(
        column,
        IntStream.range(0, parts.size())
            .mapToObj(
                i ->
                    i == 0 && column == ImportColumn.SOLVER && parts.get(0).isEmpty()
                        ? USUAL_NAME
                        : placeOf("--columns", parts.get(i)))
            .distinct()
            .toList());
  }

  private int placeOf(String flag, String typed) {
    int place = ColumnChoice.place(typed, headings);
    if (place < 0) {
      throw new BadInput(
          flag
              + ": there is no column '"
              + typed.strip()
              + "'. The file has "
              + String.join(", ", headings));
    }
    return place;
  }

  private boolean isFree(int place) {
    return !ignored.contains(place)
        && !namedSolvers.contains(place)
        && places.values().stream().noneMatch(taken -> taken.contains(place));
  }

  private Map<ImportColumn, List<Integer>> byFormat(Conventions format) {
    Map<ImportColumn, List<Integer>> found = new EnumMap<>(ImportColumn.class);
    format
        .columns()
        .forEach(
            (column, names) ->
                found.put(
                    column,
                    names.stream()
                        .map(headings::indexOf)
                        .filter(place -> place >= 0 && isFree(place))
                        .toList()));
    found.values().removeIf(List::isEmpty);
    return found;
  }

  private Map<ImportColumn, List<Integer>> byHeadings(Sheet sheet) {
    Map<ImportColumn, List<Integer>> found = new EnumMap<>(ImportColumn.class);
    for (int i = 0; i < headings.size(); i++) {
      ImportColumn column = ImportColumn.of(headings.get(i)).orElse(null);
      if (column == null
          || has(column)
          || !isFree(i)
          || !(namedSolvers.isEmpty() || OF_INSTANCES.contains(column))) {
        continue;
      }
      List<Integer> earlier = found.get(column);
      int better =
          earlier == null
              ? 1
              : column.rank(headings.get(earlier.get(0))) - column.rank(headings.get(i));
      if (better == 0) {
        throw new BadInput(
            sheet.unit()
                + " "
                + Math.max(1, sheet.position())
                + ", column "
                + column.label()
                + ": there are two of this name; choose one, as with --columns "
                + column.label()
                + "="
                + (i + 1));
      } else if (better > 0) {
        found.put(column, List.of(i));
      }
    }
    return found;
  }
}
