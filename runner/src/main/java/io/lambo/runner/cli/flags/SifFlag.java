package io.lambo.runner.cli.flags;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that brings in CUTEst's problems. {@link ConditionFlags#forEach} reads it. */
public final class SifFlag {

  @Option(
      names = "--sif",
      paramLabel = "DIR",
      description = "The folder of SIF files, for the problems cutest/NAME. Default: MASTSIF.")
  public @Nullable String sif;
}
