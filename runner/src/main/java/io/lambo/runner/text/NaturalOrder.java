package io.lambo.runner.text;

import java.util.Comparator;
import java.util.regex.Pattern;

/** The order in which people list names: s2 before s10. */
public final class NaturalOrder {
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /** Compares runs of digits as numbers. */
  public static final Comparator<String> OF_NAMES =
      Comparator.comparing(NaturalOrder::padded).thenComparing(Comparator.naturalOrder());

  private NaturalOrder() {}

  private static String padded(String name) {
    return DIGITS
        .matcher(name)
        .replaceAll(
            digits -> "0".repeat(Math.max(0, 12 - digits.group().length())) + digits.group());
  }
}
