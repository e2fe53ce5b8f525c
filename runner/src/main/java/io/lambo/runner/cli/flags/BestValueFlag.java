package io.lambo.runner.cli.flags;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag for the setting {@code f-best}. {@link ConditionFlags#forEach} reads it. */
public final class BestValueFlag {
  @Option(
      names = "--f-best",
      paramLabel = "known|found",
      description =
          "Score against the best known value, or the lowest found on each instance. Default: the"
              + " directory's, or known.")
  @Nullable String bestValue;
}
