package io.lambo.runner.report.findings;

import java.math.BigDecimal;
import java.util.Locale;

/** Wording as the report writes them, in any locale. */
public final class Wording {

  private Wording() {}

  /** Returns 1e-3 for 0.001 and 2.5e-2 for 0.025. */
  public static String tolerance(double tau) {
    BigDecimal exact = BigDecimal.valueOf(tau).stripTrailingZeros();
    int exponent = exact.precision() - exact.scale() - 1;
    return exact.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /** Returns a share in per cent. Only all is 100.0, and only none is 0.0. */
  public static String percent(double share) {
    if (share > 0 && share < 0.0005) {
      return "<0.1";
    }
    return share < 1 && share >= 0.9995 ? ">99.9" : String.format(Locale.ROOT, "%.1f", 100 * share);
  }

  public static String whole(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Returns the number with its noun, which is plural unless there is one. */
  public static String of(long number, String noun) {
    return whole(number) + " " + noun + (number == 1 ? "" : "s");
  }
}
