package io.lambo.runner.imports;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.imports.formats.ImportColumn;
import io.lambo.runner.imports.formats.Sheet;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.List;

/** The current row of a sheet, by column. Every refusal names the line and the column. */
final class Cells {
  private static final int LONGEST_NAME = 200;

  private final Sheet sheet;
  private final NumberReader numbers;
  private final Layout layout;
  private List<String> row = List.of();

  Cells(Sheet sheet, Layout layout, NumberReader numbers) {
    this.sheet = sheet;
    this.layout = layout;
    this.numbers = numbers;
  }

  /** Moves to the next row, and returns whether there is one. */
  boolean advance() throws IOException {
    List<String> next = sheet.next();
    row = next == null ? List.of() : next;
    return next != null;
  }

  int position() {
    return (int) sheet.position();
  }

  /** Returns the cell, or "" if the file lacks the column. */
  String text(ImportColumn column) {
    return text(layout.place(column));
  }

  String text(int place) {
    return place < 0 ? "" : row.get(place);
  }

  /** Returns a cost, or NaN for a blank or a word, which stand for a failure. */
  double costOrFailure(int place, ImportColumn kind) {
    String text = text(place);
    // "<0.01" and "about 2.5" are no failures, and ">3600" and "error 3" are.
    if (text.startsWith(">") || !text.matches("(?U)\\W*\\d.*|.*\\d[.,]\\d.*")) {
      return Double.NaN;
    }
    try {
      return checkedCost(numbers.parse(text), kind, text);
    } catch (BadInput e) {
      throw new BadInput(
          sheet.unit()
              + " "
              + sheet.position()
              + ", column "
              + layout.heading(place)
              + ": "
              + e.getMessage());
    }
  }

  String name(ImportColumn column) {
    return name(column, text(column));
  }

  /** Checks a name, wherever it comes from. */
  String name(ImportColumn column, String given) {
    String text = decoded(column, given);
    if (text.isEmpty()
        || text.length() > LONGEST_NAME
        || text.codePoints().anyMatch(Character::isISOControl)) {
      throw refusal(column, "a name must be one line of 1 to " + LONGEST_NAME + " characters");
    }
    // Our own CSV guards a name such as =1+1 with an apostrophe.
    boolean guarded =
        text.length() > 1 && text.charAt(0) == '\'' && "=+-@".indexOf(text.charAt(1)) >= 0;
    return java.text.Normalizer.normalize(
        guarded ? text.substring(1) : text, java.text.Normalizer.Form.NFC);
  }

  double number(ImportColumn column) {
    String text = decoded(column, text(column));
    try {
      return numbers.parse(text);
    } catch (BadInput e) {
      throw refusal(column, String.valueOf(e.getMessage()));
    }
  }

  int whole(ImportColumn column, int min, int max) {
    double value = number(column);
    if (!(value >= min && value <= max && value == Math.rint(value))) {
      throw refusal(
          column,
          "expected a whole number from " + min + " to " + max + ", not '" + text(column) + "'");
    }
    return (int) value;
  }

  /** Returns a count or a time, or NaN if there is none. */
  double cost(ImportColumn column) {
    double value = number(column);
    try {
      return checkedCost(value, column, text(column));
    } catch (BadInput e) {
      throw refusal(column, String.valueOf(e.getMessage()));
    }
  }

  private static double checkedCost(double value, ImportColumn kind, String text) {
    boolean count = kind != ImportColumn.SECONDS;
    double most = kind == ImportColumn.ITERATION ? 1e9 : 1e15;
    if (!Double.isNaN(value)
        && (value < 0 || value > most || (count && value != Math.rint(value)))) {
      throw new BadInput(
          "expected a "
              + (count ? "whole " : "")
              + "number from 0 to "
              + Words.number(most)
              + ", not '"
              + text
              + "'");
    }
    return value;
  }

  private String decoded(ImportColumn column, String text) {
    if (text.indexOf('\uFFFD') >= 0) {
      throw refusal(
          column,
          "'"
              + text
              + "' is not UTF-8, and a file does not say which code page it uses; name it, as in"
              + " --encoding windows-1252");
    }
    return text;
  }

  BadInput refusal(ImportColumn column, String cause) {
    return new BadInput(
        sheet.unit() + " " + sheet.position() + ", column " + column.label() + ": " + cause);
  }
}
