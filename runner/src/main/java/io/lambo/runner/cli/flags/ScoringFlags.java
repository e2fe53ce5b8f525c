package io.lambo.runner.cli.flags;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how runs are scored. {@link ConditionFlags#forEach} reads them. */
public final class ScoringFlags {
  @Option(
      names = "--tolerances",
      paramLabel = "X,Y",
      description = "Score at these tolerances. Default: the directory's, or 1e-1 to 1e-6.")
  @Nullable List<String> tolerances;

  @Option(
      names = "--targets",
      paramLabel = "X,Y|coco",
      description =
          "Score by these distances to a known f_best instead. Default: the directory's, or coco on"
              + " BBOB.")
  @Nullable List<String> targets;

  @Option(
      names = "--score-on",
      paramLabel = "f_true|f|returned",
      description =
          "Score the noise-free values, those that the solver saw, or the point that it returned."
              + " Default: the directory's, or f_true.")
  @Nullable String scoreOn;

  @Option(
      names = "--feasibility",
      paramLabel = "tau|merit|X",
      description =
          "Allow a violation up to the tolerance, score OptiProfiler's merit, or allow a violation"
              + " up to X. Default: the directory's, or tau.")
  @Nullable String feasibility;

  @Mixin BestValueFlag bestValue;

  @Option(
      names = "--cost",
      paramLabel = "COST",
      description =
          "Compare by calls, points, iterations, seconds, or a sum such as 'values+3*gradients'."
              + " Default: the directory's, or calls.")
  @Nullable String cost;
}
