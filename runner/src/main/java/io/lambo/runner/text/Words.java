package io.lambo.runner.text;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Names and numbers, as messages and the manifest write them in any locale. */
public final class Words {
  /** What the user types to start lambo. The Python package sets LAMBO_COMMAND. */
  public static final String COMMAND = System.getenv().getOrDefault("LAMBO_COMMAND", "./submit.sh");

  /** A suggestion compares only this many characters, since a longer word is not a typo. */
  private static final int LONGEST_COMPARED = 64;

  /**
   * The edit distance is reduced by this for each letter of a common prefix, because people usually
   * type the beginning of a name correctly.
   */
  private static final double PREFIX_CREDIT = 0.4;

  private static final int MOST_LISTED = 6;
  private static final int NAMES_SHOWN = 8;

  private Words() {}

  /** Returns a name without its options: s6 for s6:step=cubic. */
  public static String stem(String name) {
    return name.contains(":") ? name.substring(0, name.indexOf(':')) : name;
  }

  /** Says that a word is unknown, and suggests the nearest valid one. */
  public static String unknown(String kind, String word, Collection<String> valid) {
    String typed = StringUtils.left(word.toLowerCase(Locale.ROOT), LONGEST_COMPARED);
    StringBuilder message = new StringBuilder("unknown " + kind + " '" + word + "'");
    valid.stream()
        .min(
            Comparator.comparing((String name) -> !isShortFor(typed, name))
                .thenComparingDouble(name -> distance(typed, name.toLowerCase(Locale.ROOT))))
        .ifPresent(nearest -> message.append("; did you mean '").append(nearest).append("'?"));
    if (valid.size() > 1 && valid.size() <= MOST_LISTED) {
      message.append(" (valid: ").append(String.join(", ", valid)).append(')');
    }
    return message.toString();
  }

  /** Whether a word is the plural of a name's beginning, as max-evals is of max-evaluations. */
  private static boolean isShortFor(String typed, String name) {
    return typed.contains("-") && typed.endsWith("s") && name.startsWith(StringUtils.chop(typed));
  }

  /**
   * Writes a number as people type it: 2, 0.01, 1e-6. Stored settings are compared in this form.
   */
  public static String number(double value) {
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-3 && size < 1e15)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  /** Writes a time in the unit that suits it: 2 s, 1 ms, 50 µs. */
  public static String time(double seconds) {
    int places = seconds == 0 || seconds >= 1 ? 0 : seconds >= 1e-3 ? 3 : 6;
    return number(BigDecimal.valueOf(seconds).movePointRight(places).doubleValue())
        + (places == 0 ? " s" : places == 3 ? " ms" : " µs");
  }

  /** Lists the first few names, and counts the rest. */
  public static String some(Collection<String> names) {
    return some(names, NAMES_SHOWN);
  }

  /** Lists at most {@code most} names, and counts the rest. */
  public static String some(Collection<String> names, int most) {
    return names.stream().limit(most).collect(Collectors.joining(", "))
        + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
  }

  /** Returns "1 run" or "6,080 runs". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** Quotes a word for a command that the user may paste into a shell. */
  public static String shellWord(String word) {
    return word.matches("[\\w./:@+=,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /**
   * Replaces control characters, so that stored text cannot move a terminal's cursor or break a
   * line.
   */
  public static String printable(String text) {
    return text.codePoints().anyMatch(Character::isISOControl)
        ? text.replace("\n", "\\n").replaceAll("\\p{Cc}", "?")
        : text;
  }

  private static double distance(String typed, String name) {
    return LevenshteinDistance.getDefaultInstance().apply(typed, name)
        - PREFIX_CREDIT * StringUtils.getCommonPrefix(typed, name).length();
  }
}
