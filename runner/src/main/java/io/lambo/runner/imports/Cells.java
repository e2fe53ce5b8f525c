package io.lambo.runner.imports;

import io.lambo.runner.experiment.BadInput;
import io.lambo.solver.internal.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The current row of a sheet, by column. Every refusal names the line and the column. */
final class Cells {
  private static final int LONGEST_NAME = 200;

  private final Sheet sheet;
  private final NumberReader numbers;
  private final Map<Column, Integer> places = new java.util.EnumMap<>(Column.class);
  private List<String> row = List.of();

  Cells(Sheet sheet, NumberReader numbers) {
    this.sheet = sheet;
    this.numbers = numbers;
    List<String> headings = sheet.headings();
    String header = sheet.unit() + " " + Math.max(1, sheet.position());
    for (int i = 0; i < headings.size(); i++) {
      Column column = Column.of(headings.get(i)).orElse(null);
      if (column != null && places.put(column, i) != null) {
        throw new BadInput(header + ", column " + column.label() + ": there are two of this name");
      }
    }
    for (Column column :
        List.of(Column.PROBLEM, Column.N, Column.FORM, Column.SOLVER, Column.ITERATION, scored())) {
      if (!has(column)) {
        String wanted = column == Column.F ? "f_true (or f)" : column.label();
        throw new BadInput(
            header
                + ", column "
                + wanted
                + ": it is missing; the file has "
                + String.join(", ", headings));
      }
    }
  }

  /** Moves to the next row, and returns whether there is one. */
  boolean advance() throws IOException {
    List<String> next = sheet.next();
    row = next == null ? List.of() : next;
    return next != null;
  }

  /** Returns the column that is scored: f_true, or f in a file without it. */
  Column scored() {
    return has(Column.F_TRUE) ? Column.F_TRUE : Column.F;
  }

  boolean has(Column column) {
    return places.containsKey(column);
  }

  /** Returns the cell, or "" if the file lacks the column. */
  String text(Column column) {
    Integer place = places.get(column);
    return place == null ? "" : row.get(place);
  }

  String name(Column column) {
    String text = decoded(column);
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

  double number(Column column) {
    String text = decoded(column);
    try {
      return numbers.parse(text);
    } catch (BadInput e) {
      throw refusal(column, String.valueOf(e.getMessage()));
    }
  }

  int whole(Column column, int min, int max) {
    double value = number(column);
    if (!(value >= min && value <= max && value == Math.rint(value))) {
      throw refusal(
          column,
          "expected a whole number" + Words.range(min, max) + ", not '" + text(column) + "'");
    }
    return (int) value;
  }

  /** Returns a count or a time, or NaN if there is none. */
  double cost(Column column) {
    double value = number(column);
    boolean count = column == Column.CALLS;
    if (!Double.isNaN(value)
        && (value < 0 || value > 1e15 || (count && value != Math.rint(value)))) {
      throw refusal(
          column,
          "expected a "
              + (count ? "whole " : "")
              + "number from 0 to 1e15, not '"
              + text(column)
              + "'");
    }
    return value;
  }

  private String decoded(Column column) {
    String text = text(column);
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

  private BadInput refusal(Column column, String cause) {
    return new BadInput(
        sheet.unit() + " " + sheet.position() + ", column " + column.label() + ": " + cause);
  }
}
