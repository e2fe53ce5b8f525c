package io.lambo.runner.imports.sheets;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.text.Words;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The flags --columns, --ignore and --solver-columns.
 *
 * @param named the heading that holds each column, or several joined by +
 * @param ignored headings, or lists of them with commas, that are not to be read
 * @param solvers headings, or lists of them with commas, that are the solvers of a wide table
 */
public record ColumnChoice(
    Map<ImportColumn, String> named, List<String> ignored, List<String> solvers) {
  public static final ColumnChoice NONE = new ColumnChoice(Map.of(), List.of(), List.of());

  /** A heading may hold a comma, so only a comma before NAME= ends an item. */
  private static final Pattern BETWEEN_ITEMS = Pattern.compile(",(?=\\s*\\w+\\s*=)");

  /** Reads the values of --columns, each of the form NAME=HEADING,NAME=HEADING. */
  public static ColumnChoice parse(
      List<String> columns, List<String> ignored, List<String> solvers) {
    Map<ImportColumn, String> named = new EnumMap<>(ImportColumn.class);
    for (String item : columns.stream().flatMap(BETWEEN_ITEMS::splitAsStream).toList()) {
      String[] sides = item.split("=", 2);
      if (sides.length < 2 || sides[1].isBlank()) {
        throw new BadInput(
            "--columns: expected NAME=HEADING, such as status=found, not '" + item + "'");
      }
      ImportColumn column = column(sides[0].strip());
      if (named.containsKey(column) && !ImportColumn.COMPOUND.contains(column)) {
        throw new BadInput("--columns: " + column.label() + " is named twice");
      }
      named.merge(column, sides[1].strip(), (first, second) -> first + "+" + second);
    }
    return new ColumnChoice(named, ignored, solvers);
  }

  /** Returns the flag that names these headings as one column. */
  public static String flag(ImportColumn column, List<String> headings) {
    return "--columns " + Words.shellWord(column.label() + "=" + String.join("+", headings));
  }

  /** Returns the flag that leaves these headings unread. */
  public static String ignoreFlag(List<String> headings) {
    return "--ignore " + Words.shellWord(String.join(",", headings));
  }

  /** Returns the place of a heading as the user typed it, or -1. A number counts columns from 1. */
  public static int place(String typed, List<String> headings) {
    int place = headings.indexOf(typed.strip());
    if (place < 0 && !typed.isBlank()) {
      place =
          headings.stream().map(ImportColumn::plain).toList().indexOf(ImportColumn.plain(typed));
    }
    if (place < 0 && typed.matches("[1-9]\\d{0,3}") && Integer.parseInt(typed) <= headings.size()) {
      return Integer.parseInt(typed) - 1;
    }
    return place;
  }

  /** Splits a list of headings, unless all of it is one heading. */
  public static List<String> split(String typed, char separator, List<String> headings) {
    return place(typed, headings) >= 0
        ? List.of(typed)
        : List.of(typed.split(Pattern.quote(String.valueOf(separator)), -1));
  }

  /** Returns how many of the named headings a line has. */
  public long foundIn(List<String> cells) {
    return named.values().stream()
        .flatMap(typed -> split(typed, '+', cells).stream())
        .filter(typed -> !typed.matches("\\d+") && place(typed, cells) >= 0)
        .count();
  }

  private static ImportColumn column(String name) {
    List<String> labels = Stream.of(ImportColumn.values()).map(ImportColumn::label).toList();
    return Stream.of(ImportColumn.values())
        .filter(column -> column.label().equalsIgnoreCase(name))
        .findFirst()
        .or(() -> ImportColumn.of(name))
        .orElseThrow(
            () ->
                new BadInput(
                    "--columns: "
                        + Words.unknown("column", name, labels)
                        + " The names are "
                        + String.join(", ", labels)));
  }
}
