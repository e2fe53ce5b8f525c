package io.lambo.runner.imports.formats;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.lambo.runner.errors.BadInput;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Delimited text. The header is the first line that names our columns, and shows the delimiter. */
final class TextSheet implements Sheet {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final int TITLE_CHARS = 1 << 16;
  private static final int NAMES_IN_A_HEADER = 3;

  private final Reader in;
  private final Header header;
  private final Iterator<CsvRecord> records;
  private long line;

  private record Header(int line, char delimiter, List<String> headings) {}

  private TextSheet(BufferedReader in, Header header) {
    this.in = in;
    this.header = header;
    line = header.line;
    records = parser(header.delimiter).ofCsvRecord(in).iterator();
  }

  @Override
  public List<String> headings() {
    return header.headings;
  }

  @Override
  public @Nullable List<String> next() {
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        line = header.line - 1 + record.getStartingLineNumber();
        List<String> cells = record.getFields().stream().map(Sheet::clean).toList();
        boolean comment =
            cells.get(0).startsWith("#") && cells.stream().skip(1).allMatch(String::isEmpty);
        if (!comment
            && !cells.equals(header.headings)
            && !cells.stream().allMatch(cell -> cell.isEmpty() || cell.equals("\u001A"))) {
          return fitted(cells);
        }
      }
      return null;
    } catch (CsvParseException e) {
      throw new BadInput(
          "after line " + line + ": " + Objects.requireNonNullElse(e.getCause(), e).getMessage());
    }
  }

  @Override
  public long position() {
    return line;
  }

  @Override
  public String unit() {
    return "line";
  }

  @Override
  public boolean favoursPoint() {
    return header.delimiter != ';';
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private List<String> fitted(List<String> cells) {
    List<String> headings = header.headings;
    if (cells.stream().skip(headings.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw new BadInput(
          "line "
              + line
              + ", column "
              + (headings.size() + 1)
              + ": there are more cells than the "
              + headings.size()
              + " headings; a name or number that holds the delimiter needs quotes");
    }
    for (int i = cells.size(); i < headings.size(); i++) {
      if (!headings.get(i).isEmpty()) {
        throw new BadInput(
            "line "
                + line
                + ", column "
                + headings.get(i)
                + ": the line ends before it; is the file cut short?");
      }
    }
    return cells;
  }

  /** Opens delimited text at its header, or else a file of perprof-py. */
  static Sheet open(BufferedReader in) throws IOException {
    in.mark(TITLE_CHARS + 1);
    char[] start = new char[TITLE_CHARS];
    String text = new String(start, 0, Math.max(0, in.read(start)));
    in.reset();
    // The first test is the surest. A wide table has only one heading of ours, or an empty one.
    List<Predicate<List<String>>> tests =
        List.of(
            cells -> known(cells).count() >= NAMES_IN_A_HEADER,
            cells -> cells.size() > 1 && known(cells).anyMatch(ImportColumn.PROBLEM::equals),
            cells -> known(cells).count() > 1,
            cells ->
                cells.size() > 1
                    && cells.get(0).isEmpty()
                    && cells.stream().skip(1).noneMatch(String::isEmpty));
    for (Predicate<List<String>> test :
        text.strip().matches("(?s)---\\s*\\R\\s*\\w+:.*")
            ? List.<Predicate<List<String>>>of()
            : tests) {
      Matcher lines = Pattern.compile("([^\\r\\n]*+)(\\r\\n|\\r|\\n|\\z)").matcher(text);
      for (int number = 1; lines.find(); number++) {
        for (char delimiter : DELIMITERS) {
          List<String> cells =
              lines.group(1).indexOf(delimiter) < 0
                  ? List.of()
                  : cellsOf(lines.group(1), delimiter);
          if (test.test(cells)) {
            in.skip(lines.start());
            return new TextSheet(in, new Header(number, delimiter, cells));
          }
        }
      }
    }
    if (PerprofSheet.begins(text)) {
      return new PerprofSheet(in);
    }
    throw new BadInput(
        "line 1: no header; it must name the column problem and the others, separated by commas,"
            + " semicolons or tabs");
  }

  /** A problem may be named F, so a line with a number is no header. */
  private static Stream<ImportColumn> known(List<String> cells) {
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

  private static CsvReader.CsvReaderBuilder parser(char delimiter) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(true);
  }
}
