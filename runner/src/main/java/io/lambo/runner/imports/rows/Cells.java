package io.lambo.runner.imports.rows;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.imports.formats.ResultFile;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.imports.sheets.Sheet;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The current row of a sheet, by column. Every refusal names the line and the column. */
public final class Cells {
  /** Names may be long, because benchopt's hold every parameter of an objective and of its data. */
  private static final int LONGEST_NAME = 500;

  /** No run takes this many seconds or calls, so tools write a larger number for a failure. */
  private static final double LARGEST_COST = 1e15;

  /** The stored tables keep iterations as 32-bit integers. */
  private static final double MOST_ITERATIONS = 1e9;

  /**
   * "<0.01" and "about 2.5" are meant as numbers, and ">3600", "error 3" and the gap "(1.07%)" are
   * not.
   */
  private static final Pattern MEANT_AS_NUMBER =
      Pattern.compile("(?U)(?!>|.*%)(\\W*\\d.*|.*\\d[.,]\\d.*)");

  /** A duration as pandas and Python print it. */
  private static final Pattern CLOCK =
      Pattern.compile("(?:(\\d+) days?,? )?(\\d+):(\\d\\d):(\\d+(?:[.,]\\d+)?)");

  private final Sheet sheet;
  private final NumberReader numbers;
  private final Layout layout;
  private final double[] unitsPerSecond;
  private List<String> row = List.of();
  private int rows;

  Cells(Sheet sheet, Layout layout, NumberReader numbers) {
    this.sheet = sheet;
    this.layout = layout;
    this.numbers = numbers;
    unitsPerSecond = sheet.headings().stream().mapToDouble(ImportColumn::unitsPerSecond).toArray();
  }

  /** Moves to the next row, and returns whether there is one. */
  public boolean advance() throws IOException {
    List<String> next = sheet.next();
    row = next == null ? List.of() : next;
    if (next != null && ++rows > ResultFile.MAX_ROWS) {
      throw ResultFile.tooLarge();
    }
    return next != null;
  }

  public int position() {
    return (int) sheet.position();
  }

  /** Returns the cell, or "" if the file lacks the column. */
  public String text(ImportColumn column) {
    return text(layout.place(column));
  }

  public String text(int place) {
    if (place >= 0 && row.get(place).equals(Sheet.UNREADABLE)) {
      throw refusal(place, "expected text or a number, not a list or a date");
    }
    return textIfReadable(place);
  }

  /** Returns the cell, or "" for a list or a date. */
  public String textIfReadable(int place) {
    return place < 0 || row.get(place).equals(Sheet.UNREADABLE) ? "" : row.get(place);
  }

  /** Returns the cells that name the run, as they are written. */
  public List<String> keyTexts() {
    return Stream.of(
            ImportColumn.PROBLEM,
            ImportColumn.N,
            ImportColumn.FORM,
            ImportColumn.SOLVER,
            ImportColumn.REPLICATE)
        .flatMap(column -> layout.places(column).stream())
        .map(place -> textIfReadable(place).toLowerCase(Locale.ROOT))
        .toList();
  }

  /** Whether a cell is meant as a number, even if it cannot be read as one. */
  public static boolean isMeantAsNumber(String text) {
    return MEANT_AS_NUMBER.matcher(text).matches();
  }

  /** Returns a cell's number, or NaN for anything else. */
  public double numberOrNan(int place) {
    return numbers.parseOrNan(textIfReadable(place));
  }

  /**
   * Returns the cost of an outcome, with the marks that tools make for a failure: NaN for a blank
   * or a word, infinity for a number too large to be a cost, and a negative number as it is.
   */
  public double costOrMark(int place, ImportColumn kind) {
    if (!isMeantAsNumber(text(place))) {
      return Double.isInfinite(numberOrNan(place)) ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    double amount = amount(place, kind);
    return amount >= largest(kind)
        ? Double.POSITIVE_INFINITY
        : amount < 0 ? amount : checked(amount, place, kind);
  }

  /** Returns a count or a time in a trace, or NaN if there is none. */
  public double cost(ImportColumn column) {
    return layout.has(column)
        ? checked(amount(layout.place(column), column), layout.place(column), column)
        : Double.NaN;
  }

  String name(ImportColumn column) {
    return name(column, text(column));
  }

  /** Checks and cleans a name, which may come from a cell, a heading or a flag. */
  String name(ImportColumn column, String given) {
    if (given.indexOf('\uFFFD') >= 0) {
      throw refusal(column, undecoded(given));
    }
    if (given.isEmpty()
        || given.length() > LONGEST_NAME
        || given.codePoints().anyMatch(Character::isISOControl)) {
      throw refusal(column, "a name must be one line of 1 to " + LONGEST_NAME + " characters");
    }
    // Our own CSV guards a name such as =1+1 with an apostrophe.
    boolean guarded =
        given.length() > 1 && given.charAt(0) == '\'' && "=+-@".indexOf(given.charAt(1)) >= 0;
    return Sheet.clean(guarded ? given.substring(1) : given);
  }

  public double number(ImportColumn column) {
    return number(layout.place(column));
  }

  public double number(int place) {
    String text = text(place);
    try {
      return numbers.parse(text);
    } catch (BadInput e) {
      throw refusal(
          place, text.indexOf('\uFFFD') >= 0 ? undecoded(text) : String.valueOf(e.getMessage()));
    }
  }

  public int whole(ImportColumn column, int min, int max) {
    double value = number(column);
    if (!(value >= min && value <= max && value == Math.rint(value))) {
      throw refusal(
          column,
          "expected a whole number from " + min + " to " + max + ", not '" + text(column) + "'");
    }
    return (int) value;
  }

  public BadInput refusal(ImportColumn column, String cause) {
    return refusal(column.label(), cause);
  }

  public BadInput refusal(int place, String cause) {
    return refusal(layout.heading(place), cause);
  }

  private BadInput refusal(String column, String cause) {
    return new BadInput(
        sheet.unit() + " " + sheet.position() + ", column " + column + ": " + cause);
  }

  private double amount(int place, ImportColumn kind) {
    if (!isTime(kind)) {
      return number(place);
    }
    Matcher clock = CLOCK.matcher(text(place));
    if (!clock.matches()) {
      return number(place) / unitsPerSecond[place];
    }
    double days = clock.group(1) == null ? 0 : Double.parseDouble(clock.group(1));
    double minutes =
        60 * (24 * days + Double.parseDouble(clock.group(2))) + Double.parseDouble(clock.group(3));
    return 60 * minutes + Double.parseDouble(clock.group(4).replace(',', '.'));
  }

  private double checked(double value, int place, ImportColumn kind) {
    boolean count = !isTime(kind);
    if (!Double.isNaN(value)
        && (value < 0 || value > largest(kind) || (count && value != Math.rint(value)))) {
      throw refusal(
          place,
          "expected a "
              + (count ? "whole " : "")
              + "number from 0 to "
              + Words.number(largest(kind))
              + ", not '"
              + text(place)
              + "'");
    }
    return value;
  }

  private static boolean isTime(ImportColumn kind) {
    return kind == ImportColumn.SECONDS || kind == ImportColumn.LIMIT;
  }

  private static double largest(ImportColumn kind) {
    return kind == ImportColumn.ITERATION ? MOST_ITERATIONS : LARGEST_COST;
  }

  private static String undecoded(String text) {
    return "'"
        + text
        + "' is not UTF-8, and a file does not say which code page it uses; name it, as in"
        + " --encoding windows-1252";
  }
}
