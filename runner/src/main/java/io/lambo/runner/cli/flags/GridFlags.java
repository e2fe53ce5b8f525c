package io.lambo.runner.cli.flags;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags for what to run and how to score it. {@link ConditionFlags#forEach} reads them. */
public final class GridFlags {
  @Option(
      names = "--problems",
      paramLabel = "A,B",
      description =
          "Names, paper (the 38), all (those, two more and plug-ins), more-wild, cutest, or a"
              + " pattern such as cutest/DIXMAAN*. Default: paper.")
  @Nullable List<String> problems;

  @Option(
      names = "--types",
      paramLabel = "A,B",
      description =
          "Which problems of a set or pattern to take: unconstrained, bounds, least-squares,"
              + " linear, nonlinear, or all. Default: unconstrained.")
  @Nullable List<String> types;

  @Option(
      names = "--forms",
      paramLabel = "A,B",
      description = "Names, such as relnormal:noise=0.1, or all (the first ten). Default: all.")
  @Nullable List<String> forms;

  @Option(
      names = "--solvers",
      paramLabel = "A,B",
      description = "Names, such as s6:step=cubic, or paper (s1 to s16). Default: paper.")
  @Nullable List<String> solvers;

  @Option(
      names = "--size",
      paramLabel = "SIZE",
      description =
          "medium, large, or N for the smallest valid n of at least N; or several. Default:"
              + " medium.")
  @Nullable List<String> size;

  @Mixin SizeRangeFlags range;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Repeats of each run, with fresh noise. Default: 1.")
  @Nullable String replicates;

  @Option(
      names = "--newton-errors",
      paramLabel = "BOOL",
      description = "Measure the truncated Newton step error. Default: false.")
  @Nullable String newtonErrors;

  @Mixin ScoringFlags scoring;

  @Mixin TimeFloorFlag timeFloor;
}
