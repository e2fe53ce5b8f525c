package io.lambo.runner.scoring.profiles;

import io.lambo.runner.grid.costs.Cost;
import java.io.Serializable;

/**
 * What a profile's horizontal axis measures.
 *
 * @param isData true for a data profile, whose axis is the cost over n + 1 (Moré and Wild); false
 *     for a performance profile, whose axis is the ratio to the least cost (Dolan and Moré)
 */
public record ProfileAxis(Cost cost, boolean isData) implements Serializable {
  /** Returns the axis of a performance profile. */
  public static ProfileAxis ratio(Cost cost) {
    return new ProfileAxis(cost, false);
  }

  /** Returns the axis of a data profile. */
  public static ProfileAxis data(Cost cost) {
    return new ProfileAxis(cost, true);
  }

  public String title() {
    return isData ? "Data profile" : "Performance profile, " + cost.label();
  }

  public String caption() {
    if (isData) {
      return Cost.USUAL.contains(cost)
          ? "κ, budget in units of n + 1 " + cost.label()
          : "κ, " + cost.label() + " over n + 1";
    }
    return "α, ratio to the "
        + (cost.equals(Cost.SECONDS)
            ? "least time"
            : (cost.isColumn() ? "fewest " : "least ") + cost.label());
  }
}
