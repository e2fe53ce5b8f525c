package io.lambo.runner.report.drawing;

import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Escapes and formats text for LaTeX. */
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

  /** Replacements for signs that pdfLaTeX would reject or misread in text. */
  private static final Map<Character, String> SIGNS =
      Map.of(
          '₁',
          "$_1$",
          '₂',
          "$_2$",
          '−',
          "$-$",
          '≤',
          "$\\le$",
          '≥',
          "$\\ge$",
          '∞',
          "$\\infty$",
          '–',
          "\\textendash{}",
          '[',
          "{[}",
          ']',
          "{]}",
          '*',
          "{*}");

  private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
  private static final List<String> GREEK_NAMES =
      List.of(
          ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho"
               + " sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi"
               + " Psi Omega")
              .split(" "));

  private Latex() {}

  /** Returns a solver's label, and the paper's symbol for it. */
  public static String solver(SolverStyle style) {
    return escape(style.label()) + symbol(style);
  }

  /** Returns the same as {@link #solver}, with places at which a long label may be broken. */
  public static String breakable(SolverStyle style) {
    return Stream.of(style.label().split("(?<=[:=_.,/])|(?<=\\G[\\w-]{12})"))
            .map(Latex::escape)
            .collect(Collectors.joining("\\allowbreak{}"))
        + symbol(style);
  }

  private static String symbol(SolverStyle style) {
    String sub =
        style
            .sub()
            .replace("⟨", "\\langle ")
            .replace("⟩", "\\rangle")
            .replace("₁", "_1")
            .replace("₂", "_2")
            .replace("ℓ", "l")
            .replace("B", "\\mathcal{B}");
    return style.hasSymbol()
        ? " $\\mathcal{S}_{" + sub + "}^{" + style.sup().replace("σ", "\\sigma") + "}$"
        : "";
  }

  /** Returns LaTeX that prints the text as it is. */
  public static String escape(String text) {
    StringBuilder out = new StringBuilder();
    for (char c : oneLine(text).toCharArray()) {
      out.append(
          "#$%&_{}".indexOf(c) >= 0
              ? "\\" + c
              : LATEX.getOrDefault(
                  c,
                  GREEK.indexOf(c) >= 0
                      ? "$\\" + GREEK_NAMES.get(GREEK.indexOf(c)) + "$"
                      : SIGNS.getOrDefault(c, String.valueOf(c))));
    }
    return out.toString().replaceAll("-(?=-)", "-{}");
  }

  /**
   * Replaces line breaks and control characters by spaces, so that the text fits a LaTeX comment.
   */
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
