package io.lambo.runner.imports.formats;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.lambo.runner.imports.sheets.ColumnChoice;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.imports.sheets.Sheet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The line of delimited text that holds the headings, and shows the delimiter.
 *
 * @param offset the number of characters before the line
 */
record TextHeader(int line, int offset, char delimiter, List<String> headings) {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final int NAMES_IN_A_HEADER = 3;
  private static final Pattern LINE = Pattern.compile("([^\\r\\n]*+)(\\r\\n|\\r|\\n|\\z)");

  /** Returns the first line with headings that lambo knows, or that the user has named. */
  static Optional<TextHeader> known(String text, ColumnChoice columns) {
    // The surest test comes first. A wide table has only one known heading, or an empty one.
    List<Predicate<List<String>>> tests =
        List.of(
            cells ->
                cells.size() > 1
                    && columns.foundIn(cells) > 0
                    && columns.foundIn(cells) + ours(cells).count() > 1,
            cells -> ours(cells).count() >= NAMES_IN_A_HEADER,
            cells ->
                cells.size() > 1
                    && (ours(cells).anyMatch(ImportColumn.PROBLEM::equals)
                        || columns.foundIn(cells) > 0),
            cells -> ours(cells).count() > 1,
            cells ->
                cells.size() > 1
                    && cells.get(0).isEmpty()
                    && cells.stream().skip(1).noneMatch(String::isEmpty));
    return tests.stream().map(test -> first(text, test)).flatMap(Optional::stream).findFirst();
  }

  /** Returns the first line that could be a header, so that a refusal can list its headings. */
  static Optional<TextHeader> unknown(String text) {
    return first(
        text,
        cells ->
            cells.stream().filter(cell -> !cell.isEmpty()).count() > 1
                && cells.stream().noneMatch(cell -> cell.matches("[+-]?[\\d.,]+([eE].*)?")));
  }

  static CsvReader.CsvReaderBuilder parser(char delimiter) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(true);
  }

  private static Optional<TextHeader> first(String text, Predicate<List<String>> test) {
    Matcher lines = LINE.matcher(text);
    for (int number = 1; lines.find(); number++) {
      for (char delimiter : DELIMITERS) {
        List<String> cells =
            lines.group(1).indexOf(delimiter) < 0 ? List.of() : cellsOf(lines.group(1), delimiter);
        if (test.test(cells)) {
          return Optional.of(new TextHeader(number, lines.start(), delimiter, cells));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the known columns that a line names. A line with a number names none, since F may also
   * be a problem.
   */
  private static Stream<ImportColumn> ours(List<String> cells) {
    boolean data =
        cells.stream().anyMatch(cell -> cell.matches("[+-]?\\d+[.,]\\d+([eE].*)?"))
            && cells.stream().noneMatch(cell -> ImportColumn.PROBLEM.rank(cell) == 0);
    return data
        ? Stream.of()
        : cells.stream().flatMap(cell -> ImportColumn.of(cell).stream()).distinct();
  }

  private static List<String> cellsOf(String line, char delimiter) {
    try {
      return parser(delimiter).ofCsvRecord(line).stream()
          .flatMap(record -> record.getFields().stream())
          .map(Sheet::clean)
          .toList();
    } catch (CsvParseException e) {
      return List.of();
    }
  }
}
