package io.lambo.runner.problems.sif.syntax;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A numeric field, as Fortran reads one: blanks are skipped, and the exponent may follow D, E or
 * just its sign.
 *
 * @param value NaN if the text is no finite number, which is a fault only where it is used
 */
public record Numeral(String text, double value) {
  static final Numeral BLANK = new Numeral("", 0);

  private static final Pattern SHAPE =
      Pattern.compile("([+-]?(?:\\d++\\.?\\d*+|\\.\\d++))(?:(?:[EeDd]|(?=[+-]))([+-]?\\d++))?");

  static Numeral of(String text) {
    if (text.isEmpty()) {
      return BLANK;
    }
    Matcher parts = SHAPE.matcher(text.replace(" ", ""));
    double value =
        parts.matches()
            ? Double.parseDouble(
                parts.group(1) + (parts.group(2) == null ? "" : "e" + parts.group(2)))
            : Double.NaN;
    return new Numeral(text, Double.isFinite(value) ? value : Double.NaN);
  }

  /** Returns the number, or the fallback for a blank field. */
  public double or(double fallback, int line) {
    if (Double.isNaN(value)) {
      throw UnusableSif.fault(line, "'" + text + "' is not a number");
    }
    return text.isEmpty() ? fallback : value;
  }
}
