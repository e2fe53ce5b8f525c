package io.lambo.runner.problems.sif.assembly;

import io.lambo.runner.problems.sif.syntax.Card;
import io.lambo.runner.problems.sif.syntax.UnusableSif;
import java.util.Arrays;

/**
 * The section BOUNDS, as SIFDecode reads it. Unless it says otherwise, a variable is at least 0.
 * Each card acts on the bounds that the cards before it have left.
 */
final class BoundCards {
  /** CUTEst treats a bound of this size or more as infinite. */
  private static final double INFINITE = 1e20;

  private static final double NONE = Double.POSITIVE_INFINITY;

  // Place 0 is the default, and place j + 1 is variable j. NaN means that no card has named it.
  private double[] lower = {0};
  private double[] upper = {NONE};

  /** Returns the bound, or an infinity of the same sign if CUTEst treats it as infinite. */
  static double orNone(double bound) {
    return Math.abs(bound) >= INFINITE ? Math.copySign(NONE, bound) : bound;
  }

  /** Applies a card to a variable's bounds, or to the default bounds if the variable is −1. */
  void read(Card card, int variable, Symbols symbols) {
    int at = reserve(variable + 1);
    // As in MPS, a lone MI or a lone upper bound of 0 means "at most 0".
    boolean untouched = lower[at] == 0 && upper[at] == NONE;
    switch (card.code()) {
      case "LO", "XL", "ZL" -> lower[at] = symbols.number(card, 0);
      case "UP", "XU", "ZU" -> {
        upper[at] = symbols.number(card, 0);
        lower[at] = untouched && upper[at] == 0 ? -NONE : lower[at];
      }
      case "FX", "XX", "ZX" -> {
        lower[at] = symbols.number(card, 0);
        upper[at] = lower[at];
      }
      case "FR", "XR" -> {
        lower[at] = -NONE;
        upper[at] = NONE;
      }
      case "MI", "XM" -> {
        lower[at] = -NONE;
        upper[at] = untouched || variable < 0 ? 0 : upper[at];
      }
      case "PL", "XP" -> upper[at] = NONE;
      default -> throw card.misplaced();
    }
  }

  double lower(int variable) {
    return orNone(lower[placeOf(variable)]);
  }

  double upper(int variable) {
    return orNone(upper[placeOf(variable)]);
  }

  /** Throws if no finite number lies within some variable's bounds. */
  void check(NameIndex variables) {
    for (int j = 0; j < variables.size(); j++) {
      if (lower(j) > upper(j) || lower(j) == NONE || upper(j) == -NONE) {
        throw UnusableSif.fault(
            variables.line(j),
            variables.describe(j) + " must be at least " + lower(j) + " and at most " + upper(j));
      }
    }
  }

  private int placeOf(int variable) {
    return variable + 1 < lower.length && !Double.isNaN(lower[variable + 1]) ? variable + 1 : 0;
  }

  private int reserve(int place) {
    int known = lower.length;
    if (place >= known) {
      lower = Arrays.copyOf(lower, 2 * place);
      upper = Arrays.copyOf(upper, 2 * place);
      Arrays.fill(lower, known, lower.length, Double.NaN);
    }
    if (Double.isNaN(lower[place])) {
      lower[place] = lower[0];
      upper[place] = upper[0];
    }
    return place;
  }
}
