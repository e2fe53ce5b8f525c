package io.lambo.runner.report.scope;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import java.util.Optional;
import java.util.OptionalDouble;

/** The user's settings for the shifted geometric mean. Each is empty if it was not given. */
public record MeanOptions(Optional<Cost> cost, OptionalDouble shift, OptionalDouble failureCost) {
  static final MeanOptions NONE =
      new MeanOptions(Optional.empty(), OptionalDouble.empty(), OptionalDouble.empty());

  /** Reads the settings. */
  public static MeanOptions of(Settings settings, Scoring scoring) {
    Optional<Cost> cost = settings.cost(Setting.MEAN_OF);
    if (cost.isPresent() && !scoring.costs().contains(cost.get())) {
      throw new BadInput(
          "--mean-of: give iterations, calls, seconds or the cost that --cost names, not "
              + cost.get());
    }
    return new MeanOptions(
        cost, settings.amount(Setting.SHIFT), settings.amount(Setting.FAILURE_COST));
  }
}
