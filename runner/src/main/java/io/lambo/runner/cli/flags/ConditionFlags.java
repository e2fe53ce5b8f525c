package io.lambo.runner.cli.flags;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags for the settings under which a run is made. */
public final class ConditionFlags {
  @Option(names = "--seed", paramLabel = "N", description = "Fixes all noise. Default: 0.")
  @Nullable String seed;

  @Option(
      names = "--noise-level",
      paramLabel = "X",
      description = "The size of the noise in the forms that take one. Default: 0.01.")
  @Nullable String noiseLevel;

  @Option(
      names = "--limits",
      paramLabel = "fair|paper",
      description =
          "paper gives the paper's 1000 iterations, an absolute gradient tolerance, and exact"
              + " derivatives in the form noisy. Default: the directory's, or fair.")
  @Nullable String limits;

  @Option(
      names = "--max-calls",
      paramLabel = "N",
      description =
          "Calls in one run with derivatives, such as 5000 or 200n. Default: 10000, unless the"
              + " iterations or epochs are limited.")
  @Nullable String maxCalls;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "Iterations in one run with derivatives. Default: none.")
  @Nullable String maxIterations;

  @Option(
      names = "--max-evaluations",
      paramLabel = "N",
      description =
          "Function values in one run, such as 5000, 200n or '150(n+1)'. Default: 1000(n+1) on"
              + " values alone.")
  @Nullable String maxEvaluations;

  @Option(
      names = "--max-epochs",
      paramLabel = "X",
      description =
          "Passes over the samples in one run, or none. Default: 100 on a problem that is stated as"
              + " a mean over samples.")
  @Nullable String maxEpochs;

  @Option(
      names = "--gradient-tolerance",
      paramLabel = "X",
      description =
          "The gradient norm that counts as converged, times that at the start if it is below 1."
              + " Default: 1e-6.")
  @Nullable String gradientTolerance;

  @Option(
      names = "--perturb-start",
      paramLabel = "X",
      description = "How far replicates after the first move the start. Default: 0.")
  @Nullable String perturbStart;

  @Option(
      names = "--restarts",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "BOOL",
      description =
          "Start a solver that stops again, from a new point in the box, until its budget ends.")
  @Nullable String restarts;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "Time for one run, such as 60s. Default: 30m.")
  @Nullable String timeout;

  @Option(
      names = "--max-point-size",
      paramLabel = "N",
      description = "The most variables for which a run's final point is kept. Default: 1000.")
  @Nullable String maxPointSize;

  @Option(
      names = "--env",
      split = ",",
      paramLabel = "NAME",
      description = "The environment variables that scripts get on a cluster's other machines.")
  @Nullable List<String> env;

  /** Returns the settings that a command's flags give. */
  public static Settings settings(CommandSpec command) {
    Settings settings = new Settings();
    forEach(command, (key, value) -> settings.set(Setting.named(key), value, "--" + key));
    return settings;
  }

  /**
   * Calls {@code sink} with the key and value of each given flag that has the name of a setting.
   */
  public static void forEach(CommandSpec command, BiConsumer<String, String> sink) {
    if (Stream.of("--targets", "--tolerances")
        .map(command::findOption)
        .allMatch(flag -> flag != null && !flag.originalStringValues().isEmpty())) {
      throw new BadInput("give --targets or --tolerances, and not both");
    }
    for (Setting setting : Setting.values()) {
      CommandLine.Model.OptionSpec flag = command.findOption("--" + setting.key());
      if (flag != null && flag.typeInfo().isBoolean()) {
        if (Boolean.TRUE.equals(flag.getValue())) {
          sink.accept(setting.key(), "true");
        }
      } else if (flag != null && !flag.originalStringValues().isEmpty()) {
        List<String> given = flag.originalStringValues();
        sink.accept(
            setting.key(), flag.isMultiValue() ? setting.join(given) : given.get(given.size() - 1));
      }
    }
  }
}
