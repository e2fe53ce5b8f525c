package io.lambo.runner.report.scope;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.text.Digest;
import io.lambo.runner.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Shares, tolerances and file names as the report writes them, in any locale. */
public final class Wording {

  private Wording() {}

  /** Returns 1e-3 for 0.001 and 2.5e-2 for 0.025. */
  public static String tolerance(double tau) {
    BigDecimal exact = BigDecimal.valueOf(tau).stripTrailingZeros();
    int exponent = exact.precision() - exact.scale() - 1;
    return exact.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /**
   * Returns a share in per cent. A share just above 0 or just below 1 is never rounded to 0.0 or
   * 100.0.
   */
  public static String percent(double share) {
    if (share > 0 && share < 0.0005) {
      return "<0.1";
    }
    return share < 1 && share >= 0.9995 ? ">99.9" : String.format(Locale.ROOT, "%.1f", 100 * share);
  }

  /** Returns a number to four digits. */
  public static String rounded(double value) {
    return Double.isFinite(value)
        ? Words.number(BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue())
        : "∞";
  }

  public static String whole(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /**
   * Returns a name in a form that is safe in a file name. Case is dropped, which is safe for names
   * that the tables hold in only one spelling.
   */
  public static String fileName(String name) {
    return fileName(name.toLowerCase(Locale.ROOT), name);
  }

  /** Returns the part of a file's name that stands for an instance. */
  public static String fileName(RunKey instance) {
    return fileName(instance.problem())
        + "-"
        + instance.n()
        + "-"
        + fileName(instance.form())
        + "-"
        + instance.replicate();
  }

  /**
   * Returns {@code text} if it is safe on any file system. Otherwise returns a simplified form,
   * with a digest of {@code name} that keeps it unique.
   */
  static String fileName(String text, String name) {
    if (text.matches("[a-z0-9]{1,40}")) {
      return text;
    }
    String plain = text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9.]+", "-");
    return plain.substring(0, Math.min(40, plain.length()))
        + "-"
        + new Digest().add(name).hex().substring(0, 10);
  }
}
