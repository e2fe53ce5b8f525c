package io.lambo.runner.imports.rows;

import io.lambo.runner.errors.BadInput;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as people's tools write them. One decimal mark holds for a whole file. The mark is
 * learnt from a number that can be read in only one way. Without such a number, the user is asked.
 */
final class NumberReader {
  private static final Pattern POINT = pattern("\\.", ",");
  private static final Pattern COMMA = pattern(",", "\\.");
  private static final Pattern MISSING =
      Pattern.compile("(?i)|[+-]?nan(\\(.*\\))?|#?n/?a|<na>|null|none|missing");
  private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?(inf|infinity|∞)");

  private final boolean favoursPoint;
  private @Nullable Character mark;

  NumberReader(@Nullable Character mark, boolean favoursPoint) {
    this.mark = mark;
    this.favoursPoint = favoursPoint;
  }

  /** Whether the decimal mark is settled. */
  boolean knowsMark() {
    return mark != null;
  }

  /** Looks at a cell for the decimal mark. */
  void learn(String cell) {
    boolean point = POINT.matcher(cell).matches();
    if (mark == null && point != COMMA.matcher(cell).matches()) {
      mark = point ? '.' : ',';
    }
  }

  /** Returns the number; an empty cell or a word for "missing" is NaN. */
  double parse(String cell) {
    boolean comma = mark != null && mark == ',';
    if (!(comma ? COMMA : POINT).matcher(cell).matches()) {
      return special(cell, comma);
    }
    if (mark == null && (cell.contains(",") || (cell.contains(".") && !favoursPoint))) {
      throw new BadInput(
          "'"
              + cell
              + "' may have a decimal mark or a thousands separator; say --decimal point or"
              + " --decimal comma");
    }
    return digits(cell, comma);
  }

  /**
   * Returns the cell's number, or NaN. While the decimal mark is unknown, it is taken to be a
   * point.
   */
  double parseOrNan(String cell) {
    boolean comma = mark != null && mark == ',';
    if ((comma ? COMMA : POINT).matcher(cell).matches()) {
      return digits(cell, comma);
    }
    return INFINITE.matcher(cell.replace('−', '-')).matches() ? special(cell, comma) : Double.NaN;
  }

  private static double digits(String cell, boolean comma) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      switch (c) {
        case '.', ',' -> plain.append((c == ',') == comma ? "." : "");
        case 'd', 'D' -> plain.append('e');
        case '−' -> plain.append('-');
        default -> plain.append(" '’".indexOf(c) < 0 ? String.valueOf(c) : "");
      }
    }
    return Double.parseDouble(plain.toString());
  }

  private static double special(String cell, boolean comma) {
    if (MISSING.matcher(cell).matches()) {
      return Double.NaN;
    }
    if (INFINITE.matcher(cell.replace('−', '-')).matches()) {
      return cell.startsWith("-") || cell.startsWith("−")
          ? Double.NEGATIVE_INFINITY
          : Double.POSITIVE_INFINITY;
    }
    boolean otherMark = (comma ? POINT : COMMA).matcher(cell).matches();
    throw new BadInput(
        "'"
            + cell
            + "' is not a number"
            + (otherMark
                ? " with a decimal " + (comma ? "comma" : "point") + ", as the others are"
                : ""));
  }

  private static Pattern pattern(String decimal, String grouping) {
    String whole = "(?:[1-9]\\d{0,2}(?:[" + grouping + " '’]\\d{3}){1,9}|\\d+)";
    return Pattern.compile(
        "[+−-]?(?:" + whole + "(?:" + decimal + "\\d*)?|" + decimal + "\\d+)(?:[eEdD][+−-]?\\d+)?");
  }
}
