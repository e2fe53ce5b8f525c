package io.lambo.runner.cli;

import io.lambo.runner.Results;
import io.lambo.runner.cli.console.Console;
import io.lambo.runner.cli.flags.ConditionFlags;
import io.lambo.runner.cli.flags.MasterFlag;
import io.lambo.runner.cli.flags.ScoringFlags;
import io.lambo.runner.cli.flags.ShownFlags;
import io.lambo.runner.cli.flags.TimeFloorFlag;
import io.lambo.runner.execution.session.CommandSession;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code explain}: why a solver failed where it did. It writes nothing. */
@Command(
    name = "explain",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Say why a solver lost: its failures by cause, what those problems share, and where it is"
          + " furthest behind the best.",
      "It speaks of the smallest tolerance, so --tolerances 1e-3 chooses another."
    })
final class ExplainCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @CommandLine.Parameters(index = "0", paramLabel = "DIR", description = "The results directory.")
  private String directory;

  @CommandLine.Parameters(index = "1", paramLabel = "SOLVER", description = "The solver's name.")
  private String solver;

  @Mixin ShownFlags shown;
  @Mixin ScoringFlags scoring;
  @Mixin TimeFloorFlag timeFloor;
  @Mixin MasterFlag master;

  @Override
  public Integer call() {
    try (CommandSession session = master.session()) {
      Results results = Results.open(session, new Console(spec.commandLine().getErr()), directory);
      ConditionFlags.forEach(spec, results::set);
      spec.commandLine().getOut().println(results.explain(solver));
    }
    return 0;
  }
}
