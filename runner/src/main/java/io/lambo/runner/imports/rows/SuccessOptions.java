package io.lambo.runner.imports.rows;

import io.lambo.runner.errors.BadInput;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The flags that decide which outcomes are successes.
 *
 * @param words more status words that mean solved; with any, no word is asked about
 * @param limits the costs at which a run has failed
 * @param negativeFails whether a negative cost stands for a failure
 * @param zeroFails whether a cost of 0 stands for a failure
 * @param infeasibility the most that a success may have, if the user has said
 */
public record SuccessOptions(
    List<String> words,
    Judge judge,
    List<CostLimit> limits,
    boolean negativeFails,
    boolean zeroFails,
    OptionalDouble infeasibility) {
  public static final SuccessOptions NONE =
      new SuccessOptions(List.of(), Judge.UNSAID, List.of(), false, false, OptionalDouble.empty());

  /** What decides whether a run has solved its problem. */
  public enum Judge {
    /** The claims decide, but the user is asked if the final values cast doubt on them. */
    UNSAID,
    CLAIM,
    VALUE
  }

  public boolean byValue() {
    return judge == Judge.VALUE;
  }

  /** Reads a flag's positive number. The word none is infinity. */
  public static double positiveOrNone(String flag, String text) {
    String plain = text.strip();
    if (plain.equalsIgnoreCase("none")) {
      return Double.POSITIVE_INFINITY;
    } else if (!plain.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")
        || Double.parseDouble(plain) == 0) {
      throw new BadInput(flag + ": expected a number above 0, or none, not '" + text + "'");
    }
    return Double.parseDouble(plain);
  }
}
