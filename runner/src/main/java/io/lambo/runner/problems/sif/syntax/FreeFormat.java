package io.lambo.runner.problems.sif.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lays free-format text out in the fixed format's columns, which is how the format defines it. */
final class FreeFormat {
  /** Where each of the six strings starts, counting from 0. */
  private static final int[] STARTS = {1, 4, 14, 24, 39, 49};

  /**
   * The most characters kept of each string. A number may overflow its fixed-format field, so that
   * its truncation gives a warning.
   */
  private static final int[] WIDTHS = {2, 10, 10, 15, 10, 30};

  private FreeFormat() {}

  /** Returns the text of each card on a line. */
  static List<String> split(String line) {
    int remark = line.indexOf('$');
    return Arrays.stream((remark < 0 ? line : line.substring(0, remark)).split(";", -1))
        .map(String::strip)
        .filter(text -> !text.isEmpty())
        .toList();
  }

  /** Returns a data card as a line of the fixed format. */
  static String fixed(String text, Section section) {
    List<String> strings = strings(text);
    boolean formula = FixedFormat.holdsExpression(section, strings.get(0));
    StringBuilder line = new StringBuilder();
    for (int k = 0; k < Math.min(strings.size(), STARTS.length); k++) {
      line.append(" ".repeat(STARTS[k] - line.length()));
      if (formula && k == 3) {
        return line + String.join("", strings.subList(k, strings.size()));
      }
      line.append(strings.get(k), 0, Math.min(strings.get(k).length(), WIDTHS[k]));
    }
    return line.toString();
  }

  /** Splits a card into strings at blanks. Each underscore stands for an empty string. */
  private static List<String> strings(String text) {
    List<String> strings = new ArrayList<>();
    for (String word : text.replace("_", " _ ").split("\\s+", -1)) {
      if (!word.isEmpty()) {
        strings.add(word.equals("_") ? "" : word);
      }
    }
    return strings;
  }
}
