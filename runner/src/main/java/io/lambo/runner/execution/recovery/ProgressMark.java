package io.lambo.runner.execution.recovery;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Which run of a batch was being made.
 *
 * @param alone whether the executor was making no other run, not even one that had been abandoned
 */
public record ProgressMark(int index, boolean alone) {
  private static final Pattern FORM = Pattern.compile("(\\d{1,9})( alone)?\\.");

  /** Reads a mark, and returns nothing if it is blank or cut short. */
  static Optional<ProgressMark> parse(String text) {
    Matcher parts = FORM.matcher(text);
    return parts.matches()
        ? Optional.of(new ProgressMark(Integer.parseInt(parts.group(1)), parts.group(2) != null))
        : Optional.empty();
  }

  public String text() {
    return index + (alone ? " alone" : "") + ".";
  }
}
