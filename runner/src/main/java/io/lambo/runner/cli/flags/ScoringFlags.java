package io.lambo.runner.cli.flags;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that score stored runs in another way. {@link ConditionFlags#forEach} reads them. */
public final class ScoringFlags {
  @Option(
      names = "--tolerances",
      paramLabel = "X,Y",
      description = "Score at these tolerances. Default: the directory's.")
  @Nullable List<String> tolerances;

  @Option(
      names = "--score-on",
      paramLabel = "f_true|f",
      description =
          "Score the noise-free values, or those that the solver saw. Default: the directory's.")
  @Nullable String scoreOn;

  @Option(
      names = "--feasibility",
      paramLabel = "merit|X",
      description = "Score by the merit, or by f within this violation. Default: the directory's.")
  @Nullable String feasibility;
}
