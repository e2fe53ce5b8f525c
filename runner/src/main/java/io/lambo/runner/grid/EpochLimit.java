package io.lambo.runner.grid;

import io.lambo.runner.text.Words;
import java.io.Serializable;

/**
 * A budget of epochs.
 *
 * @param amount the epochs, which are infinite for no limit, or 0 to let the problem decide
 */
public record EpochLimit(double amount) implements Serializable {
  public static final EpochLimit AUTO = new EpochLimit(0);
  public static final EpochLimit NONE = new EpochLimit(Double.POSITIVE_INFINITY);

  /** The usual budget of calls, in small batches of a large set of samples, would take hours. */
  private static final double OF_A_MEAN = 100;

  /** Whether the limit is a number that was given. */
  public boolean isGiven() {
    return !equals(AUTO) && !equals(NONE);
  }

  /** Returns the limit on a problem, which may be stated as a mean over samples. */
  public double on(boolean isMean) {
    return !equals(AUTO) ? amount : isMean ? OF_A_MEAN : NONE.amount;
  }

  /** Returns the limit as a settings file would give it. */
  @Override
  public String toString() {
    return isGiven() ? Words.number(amount) : equals(AUTO) ? "auto" : "none";
  }
}
