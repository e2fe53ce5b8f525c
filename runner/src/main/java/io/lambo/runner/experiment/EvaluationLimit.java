package io.lambo.runner.experiment;

import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The setting {@code max-evaluations}: a number of function values, or a multiple of n + 1.
 *
 * @param amount that number or multiple, or 0 for none
 */
public record EvaluationLimit(long amount, boolean perVariable) implements Serializable {
  private static final Pattern MULTIPLE =
      Pattern.compile("(?i)\\s*(.*?)\\s*[*x×]?\\s*\\(\\s*n\\s*\\+\\s*1\\s*\\)\\s*");

  /** Times the largest n + 1, this still fits in a long. */
  private static final long LARGEST_MULTIPLE = 1_000_000_000;

  static EvaluationLimit parse(SettingValue value) {
    if (value.is("none")) {
      return new EvaluationLimit(0, false);
    }
    Matcher multiple = MULTIPLE.matcher(value.text());
    try {
      return multiple.matches()
          ? new EvaluationLimit(
              SettingValue.parseWhole(multiple.group(1), 1, LARGEST_MULTIPLE), true)
          : new EvaluationLimit(SettingValue.parseWhole(value.text(), 1, Long.MAX_VALUE), false);
    } catch (BadInput e) {
      throw new BadInput(
          value.origin()
              + ": expected a whole number of at least 1, a whole multiple such as 150(n+1), or"
              + " none, not '"
              + value.text()
              + "'",
          e);
    }
  }

  /** Whether there is a limit. */
  public boolean isGiven() {
    return amount > 0;
  }

  /** Returns the limit for n variables, or {@link Long#MAX_VALUE} if there is none. */
  public long at(int n) {
    return !isGiven() ? Long.MAX_VALUE : perVariable ? amount * (n + 1L) : amount;
  }

  /** Returns it as a settings file would give it. */
  @Override
  public String toString() {
    return !isGiven() ? "none" : amount + (perVariable ? "(n+1)" : "");
  }
}
