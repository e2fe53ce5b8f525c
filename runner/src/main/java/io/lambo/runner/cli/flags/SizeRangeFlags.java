package io.lambo.runner.cli.flags;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that filter problems by size. {@link ConditionFlags#forEach} reads them. */
public final class SizeRangeFlags {
  @Option(
      names = "--min-n",
      paramLabel = "N",
      description = "Leave out problems with fewer variables.")
  @Nullable String minN;

  @Option(
      names = "--max-n",
      paramLabel = "N",
      description = "Leave out problems with more variables.")
  @Nullable String maxN;
}
