package io.lambo.runner.problems.sif.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Cuts lines into cards by the columns of the fixed format. What lies outside a field is dropped,
 * as CUTEst drops it, with a warning where that changes the meaning.
 */
final class FixedFormat {
  private static final int MOST_WARNINGS = 5;
  private static final double HARMLESS = 1e-5;

  private final List<String> warnings;
  private final Map<String, String> shared = new HashMap<>();

  /**
   * Prepares to cut lines.
   *
   * @param warnings receives the warnings, each of which starts with its line number
   */
  FixedFormat(List<String> warnings) {
    this.warnings = warnings;
  }

  static boolean holdsExpression(Section section, String code) {
    return (section == Section.GLOBALS || section == Section.INDIVIDUALS)
        && !code.isEmpty()
        && "AIEFGH".indexOf(code.charAt(0)) >= 0;
  }

  Card cut(String raw, int line, Section section) {
    String text = withoutTabs(raw);
    String code = field(text, 2, 3);
    boolean formula = holdsExpression(section, code);
    text = withoutRemark(text, formula);
    if (formula) {
      if (!field(text, 66, 200).isEmpty()) {
        warn(line, "what follows column 65 is ignored");
      }
      return new Card(
          line,
          section,
          code,
          field(text, 5, 14),
          field(text, 15, 24),
          Numeral.BLANK,
          "",
          Numeral.BLANK,
          field(text, 25, 65));
    }
    if (code.length() == 2 && "IE RE AE".contains(code) && !field(text, 24, 24).isEmpty()) {
      warn(line, "the number starts before column 25, and that part is ignored");
    }
    return new Card(
        line,
        section,
        code,
        field(text, 5, 14),
        field(text, 15, 24),
        number(text, 25, 39, line),
        field(text, 40, 49),
        number(text, 50, 80, line),
        "");
  }

  /** Returns the number in the 12 columns from {@code first}; it could run on to {@code last}. */
  private Numeral number(String text, int first, int last, int line) {
    Numeral cut = Numeral.of(field(text, first, first + 11));
    if (!field(text, first + 12, first + 12).isEmpty()) {
      Numeral whole = Numeral.of(field(text, first, last));
      if (Math.abs(whole.value() - cut.value()) > HARMLESS * Math.abs(whole.value())) {
        warn(line, whole.text() + " runs past its field, and is read as '" + cut.text() + "'");
      }
    }
    return cut;
  }

  void warn(int line, String what) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(line + ": " + what + ", as in CUTEst");
    }
  }

  /**
   * Returns the text between two columns, which count from 1. Equal texts share one string, since a
   * large file repeats a few names many times.
   */
  private String field(String text, int first, int last) {
    if (text.length() < first) {
      return "";
    }
    String field = text.substring(first - 1, Math.min(last, text.length())).strip();
    return shared.size() < 100_000
        ? shared.computeIfAbsent(field, same -> same)
        : shared.getOrDefault(field, field);
  }

  /**
   * Removes a remark, which begins with a dollar sign. A dollar sign may be part of a name, but
   * cannot start one.
   */
  private static String withoutRemark(String text, boolean formula) {
    for (int at = text.indexOf('$', 14); at >= 0; at = text.indexOf('$', at + 1)) {
      if (formula || at == 14 || at == 24 || at == 39 || text.charAt(at - 1) == ' ') {
        return text.substring(0, at);
      }
    }
    return text;
  }

  /**
   * Replaces tabs by spaces. If the first tab is within the first 24 columns, tabs stop at every
   * eighth column; otherwise each is one space.
   */
  private static String withoutTabs(String text) {
    int first = text.indexOf('\t');
    if (first < 0 || first >= 24) {
      return text.replace('\t', ' ');
    }
    StringBuilder wide = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      wide.append(c == '\t' ? " ".repeat(8 - wide.length() % 8) : String.valueOf(c));
    }
    return wide.toString();
  }
}
