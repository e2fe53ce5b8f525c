package io.lambo.runner.cli.flags;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that bring in problems from files. {@link ConditionFlags#forEach} reads them. */
public final class ProblemFileFlags {

  @Option(
      names = "--sif",
      paramLabel = "DIR",
      description = "The folder of SIF files, for the problems cutest/NAME. Default: MASTSIF.")
  public @Nullable String sif;

  @Option(
      names = "--libsvm",
      split = ",",
      paramLabel = "FILE",
      description = "LIBSVM files, each of which gives the problem logistic/NAME.")
  @Nullable List<String> libsvm;
}
