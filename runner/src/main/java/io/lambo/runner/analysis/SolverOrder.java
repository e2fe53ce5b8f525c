package io.lambo.runner.analysis;

import java.util.Comparator;
import java.util.regex.Pattern;

/** The order in which people list names: s2 before s10. */
public final class SolverOrder {
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /** Compares runs of digits as numbers. */
  public static final Comparator<String> NATURAL =
      Comparator.comparing(SolverOrder::padded).thenComparing(Comparator.naturalOrder());

  private SolverOrder() {}

  private static String padded(String name) {
    return DIGITS
        .matcher(name)
        .replaceAll(
            digits -> "0".repeat(Math.max(0, 12 - digits.group().length())) + digits.group());
  }
}
