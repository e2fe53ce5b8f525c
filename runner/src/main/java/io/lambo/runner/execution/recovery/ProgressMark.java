package io.lambo.runner.execution.recovery;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Which run of a batch was being made, and where.
 *
 * @param alone whether the executor was making no other run, not even one that had been abandoned
 * @param executor Spark's id for it
 */
public record ProgressMark(int index, boolean alone, String executor) {
  private static final Pattern FORM = Pattern.compile("(\\d{1,9})( alone)? on (.+)\\.");

  /** Returns nothing for a mark that is blank or cut short. */
  static Optional<ProgressMark> parse(String text) {
    Matcher parts = FORM.matcher(text);
    return parts.matches()
        ? Optional.of(
            new ProgressMark(
                Integer.parseInt(parts.group(1)), parts.group(2) != null, parts.group(3)))
        : Optional.empty();
  }

  public String text() {
    return index + (alone ? " alone" : "") + " on " + executor + ".";
  }
}
