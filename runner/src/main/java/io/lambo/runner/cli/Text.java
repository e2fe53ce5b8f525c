package io.lambo.runner.cli;

import io.lambo.solver.internal.Words;
import java.math.BigDecimal;
import java.util.Locale;

/** Small pieces of wording for the terminal. */
final class Text {

  private Text() {}

  /** Returns "1 run" or "6,080 runs". */
  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** Returns 1e-3 for 0.001, as tolerances are written. */
  static String tolerance(double tau) {
    BigDecimal exact = BigDecimal.valueOf(tau).stripTrailingZeros();
    return exact.precision() == 1
        ? exact.unscaledValue() + "e" + -exact.scale()
        : Words.number(tau);
  }

  /** Keeps stored text from moving the cursor or breaking a line. */
  static String printable(String text) {
    return text.codePoints().anyMatch(Character::isISOControl)
        ? text.replace("\n", "\\n").replaceAll("\\p{Cc}", "?")
        : text;
  }
}
