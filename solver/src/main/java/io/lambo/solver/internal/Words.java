package io.lambo.solver.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The wording that messages about bad input share. */
public final class Words {
  private static final int LONGEST_COMPARED = 64;
  private static final int MOST_NAMED = 10;

  private Words() {}

  /** Says that a word is unknown, and which valid one is nearest. */
  public static String unknown(String kind, String word, Collection<String> valid) {
    String typed = word.toLowerCase(Locale.ROOT);
    String start = typed.substring(0, Math.min(typed.length(), LONGEST_COMPARED));
    String hint =
        valid.stream()
            .min(
                Comparator.comparingDouble(
                    name -> remoteness(start, name.toLowerCase(Locale.ROOT))))
            .map(name -> "; did you mean '" + name + "'?")
            .orElse("");
    String all =
        valid.size() > 1 && valid.size() <= 6 ? " (valid: " + String.join(", ", valid) + ")" : "";
    return "unknown " + kind + " '" + word + "'" + hint + all;
  }

  /** Writes a number as people type it: 2, 0.01, 1e-6. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    if (value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e15)) {
      return decimal.toPlainString();
    }
    return Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  /** Lists the first few of the given variables, as in "x[0], x[3]". */
  public static String variables(Collection<Integer> indices) {
    return indices.stream()
            .sorted()
            .limit(MOST_NAMED)
            .map(i -> "x[" + i + "]")
            .collect(Collectors.joining(", "))
        + (indices.size() > MOST_NAMED ? " and " + (indices.size() - MOST_NAMED) + " more" : "");
  }

  /** Describes bounds, with a leading space; the least positive double stands for "above 0". */
  public static String range(double min, double max) {
    String upper = Double.isInfinite(max) ? "" : number(max);
    if (min == Double.MIN_VALUE) {
      return " above 0" + (upper.isEmpty() ? "" : " and at most " + upper);
    }
    if (Double.isInfinite(min)) {
      return upper.isEmpty() ? "" : " of at most " + upper;
    }
    return upper.isEmpty()
        ? " of at least " + number(min)
        : " from " + number(min) + " to " + upper;
  }

  /** The edit distance, with a long shared beginning counting in a name's favour. */
  private static double remoteness(String typed, String name) {
    int shared = Arrays.mismatch(typed.toCharArray(), name.toCharArray());
    return editDistance(typed, name) - 0.4 * (shared < 0 ? name.length() : shared);
  }

  private static int editDistance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
