package io.lambo.runner.report.drawing;

import io.lambo.runner.report.findings.Wording;
import java.util.Map;

/** Text for LaTeX. */
public final class Latex {
  private static final Map<Character, String> LATEX =
      Map.of(
          '\\', "\\textbackslash{}",
          '~', "\\textasciitilde{}",
          '^', "\\textasciicircum{}",
          '<', "\\textless{}",
          '>', "\\textgreater{}",
          '|', "\\textbar{}",
          '\'', "\\textquotesingle{}",
          '`', "\\textasciigrave{}",
          '"', "\\texttt{\\char34}");

  private Latex() {}

  /** Returns LaTeX that prints the text as it is. */
  public static String escape(String text) {
    StringBuilder out = new StringBuilder();
    for (char c : oneLine(text).toCharArray()) {
      out.append("#$%&_{}".indexOf(c) >= 0 ? "\\" + c : LATEX.getOrDefault(c, String.valueOf(c)));
    }
    return out.toString().replaceAll("-(?=-)", "-{}");
  }

  /** Returns text that fits in a comment. */
  public static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
  }

  /** Returns a tolerance for math mode. */
  public static String power(double tau) {
    return Wording.tolerance(tau)
        .replaceAll("(.*)e(.*)", "$1{\\\\times}10^{$2}")
        .replaceFirst("^1\\{.times}", "");
  }
}
