package io.lambo.runner.sif.assembly;

import io.lambo.runner.sif.syntax.Card;
import io.lambo.runner.sif.syntax.UnusableSif;

/** The section BOUNDS. Unless it says otherwise, a variable is at least 0. */
final class Bounds {
  /** CUTEst takes a bound this large for none. */
  private static final double INFINITE = 1e20;

  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Entries lowers;
  private final Entries uppers;
  private double lower = 0;
  private double upper = NONE;

  Bounds(LimitUsage budget) {
    lowers = new Entries(budget);
    uppers = new Entries(budget);
  }

  /** Takes a card for a variable, or for all that have no card if that is −1. */
  void read(Card card, int variable, Symbols symbols) {
    // MPS, which SIF extends, takes a lone MI for "at most 0".
    boolean untouched = lower == 0 && upper == NONE;
    switch (card.code()) {
      case "LO", "XL", "ZL" -> setLower(variable, symbols.number(card, 0));
      case "UP", "XU", "ZU" -> {
        double value = symbols.number(card, 0);
        setUpper(variable, value);
        if (untouched && value == 0 && variable < 0) {
          lower = -NONE;
        } else if (untouched && value == 0) {
          lowers.add(variable, -1, -NONE);
        }
      }
      case "FX", "XX", "ZX" -> {
        setLower(variable, symbols.number(card, 0));
        setUpper(variable, symbols.number(card, 0));
      }
      case "FR", "XR" -> {
        setLower(variable, -NONE);
        setUpper(variable, NONE);
      }
      case "MI", "XM" -> {
        setLower(variable, -NONE);
        if (untouched && variable < 0) {
          upper = 0;
        } else if (untouched) {
          uppers.add(variable, -1, 0);
        }
      }
      case "PL", "XP" -> setUpper(variable, NONE);
      default -> throw card.misplaced();
    }
  }

  /**
   * Returns the value of each fixed variable, and NaN for each free one.
   *
   * @throws UnusableSif if one is neither
   */
  double[] fixed(NameIndex variables) {
    double[] low = resolve(lowers, variables.size(), lower);
    double[] high = resolve(uppers, variables.size(), upper);
    for (int j = 0; j < low.length; j++) {
      if (low[j] <= -INFINITE && high[j] >= INFINITE) {
        low[j] = Double.NaN;
      } else if (low[j] != high[j]) {
        throw UnusableSif.because(
            UnusableSif.Reason.BOUNDS,
            0,
            variables.describe(j)
                + (low[j] > -INFINITE ? " is at least " + low[j] : " is at most " + high[j]));
      }
    }
    return low;
  }

  /** A bound that is only implied, marked by the column −1, yields to one that is given. */
  private static double[] resolve(Entries entries, int length, double fallback) {
    double[] bounds = entries.vector(length, fallback);
    entries.forEach(
        (variable, column, value) -> bounds[variable] = column < 0 ? bounds[variable] : value);
    return bounds;
  }

  private void setLower(int variable, double value) {
    if (variable < 0) {
      lower = value;
    } else {
      lowers.add(variable, 0, value);
    }
  }

  private void setUpper(int variable, double value) {
    if (variable < 0) {
      upper = value;
    } else {
      uppers.add(variable, 0, value);
    }
  }
}
