package io.lambo.runner.cli.versions;

import io.lambo.runner.cli.flags.ConditionFlags;
import io.lambo.runner.cli.flags.MasterFlag;
import io.lambo.runner.cli.flags.ScoringFlags;
import io.lambo.runner.cli.flags.TimeFloorFlag;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.report.history.ComparisonRequest;
import io.lambo.runner.report.history.SolverChange;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * {@code compare}: a solver's version beside an earlier one. It takes no lock and writes nothing.
 */
@Command(
    name = "compare",
    sortOptions = false,
    description = {
      "Set a version of a solver beside the one before it, or the solvers of NEW beside those of"
          + " DIR.",
      "Both are scored against the same best values. It names the problems won and lost, and gives"
          + " the change in cost."
    })
public final class CompareCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @CommandLine.Parameters(
      index = "0",
      paramLabel = "DIR",
      description = "The results directory, or the old one of two.")
  private String directory;

  @CommandLine.Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NEW",
      description = "The new directory.")
  private @Nullable String newer;

  @Option(
      names = {"--solver", "--solvers"},
      paramLabel = "NAME",
      description =
          "A name as in the tables, or a pattern. With two directories, the default is all that"
              + " both have.")
  private List<String> solvers = new ArrayList<>();

  @Option(
      names = "--version",
      paramLabel = "K",
      description = "The new version. Default: the current one.")
  private @Nullable Integer version;

  @Option(
      names = "--against",
      paramLabel = "K",
      description = "The old version. Default: the last one before the new one that has runs.")
  private @Nullable Integer against;

  @Option(
      names = "--fail-on-regression",
      description = "Exit with 1 if a problem is lost, or the cost is clearly higher.")
  private boolean failOnRegression;

  @Mixin ScoringFlags scoring;
  @Mixin TimeFloorFlag timeFloor;
  @Mixin MasterFlag master;

  @Override
  public Integer call() throws IOException {
    try (CommandSession session = master.session()) {
      List<SolverChange> changes =
          new ComparisonRequest(
                  directory, newer, solvers, version, against, ConditionFlags.settings(spec))
              .compare(session);
      changes.stream()
          .flatMap(change -> change.lines().stream())
          .map(Words::printable)
          .forEach(spec.commandLine().getOut()::println);
      return failOnRegression && changes.stream().anyMatch(SolverChange::isRegression) ? 1 : 0;
    }
  }
}
