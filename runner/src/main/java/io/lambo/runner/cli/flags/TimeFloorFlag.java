package io.lambo.runner.cli.flags;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag for the setting {@code time-floor}. {@link ConditionFlags#forEach} reads it. */
public final class TimeFloorFlag {
  @Option(
      names = "--time-floor",
      paramLabel = "TIME",
      description =
          "When times are compared, a shorter one counts as this long, such as 1us or 0. The"
              + " default, auto, is 1ms unless an imported time is finer.")
  @Nullable String timeFloor;
}
