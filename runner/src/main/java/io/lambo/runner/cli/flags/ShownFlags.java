package io.lambo.runner.cli.flags;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The flags that choose which stored runs a command looks at. {@link ConditionFlags#forEach} reads
 * them.
 */
public final class ShownFlags {
  @Option(
      names = "--solvers",
      paramLabel = "A,B",
      description =
          "Show only these, and take the least cost among them. f_best still comes from all.")
  @Nullable List<String> solvers;

  @Option(
      names = "--problems",
      paramLabel = "A,B",
      description = "Show only these; * and ? make a pattern.")
  @Nullable List<String> problems;

  @Option(names = "--forms", paramLabel = "A,B", description = "Likewise.")
  @Nullable List<String> forms;

  @Mixin SizeRangeFlags range;
}
