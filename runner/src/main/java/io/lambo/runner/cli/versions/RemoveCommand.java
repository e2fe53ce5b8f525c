package io.lambo.runner.cli.versions;

import io.lambo.runner.cli.console.Console;
import io.lambo.runner.cli.console.RankingText;
import io.lambo.runner.cli.flags.MasterFlag;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.versions.RunId;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.text.Words;
import io.lambo.runner.workflow.Workflow;
import io.lambo.runner.workflow.planning.Removal;
import java.io.IOException;
import java.io.PrintWriter;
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

/** {@code remove}: take runs out of a directory, and score the rest again. */
@Command(
    name = "remove",
    sortOptions = false,
    description = {
      "Delete runs from a results directory, then score and report the rest.",
      "With several flags, only the runs that match all of them go. * and ? make a pattern. Runs of"
          + " earlier versions go only with --version or --earlier."
    })
public final class RemoveCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @CommandLine.Parameters(paramLabel = "DIR", description = "The results directory.")
  private String directory;

  @Option(
      names = {"--solver", "--solvers"},
      paramLabel = "A,B",
      description = "Names as in the tables, with their options.")
  private List<String> solvers = new ArrayList<>();

  @Option(
      names = {"--problem", "--problems"},
      paramLabel = "A,B",
      description = "Likewise; every size goes.")
  private List<String> problems = new ArrayList<>();

  @Option(names = "--forms", paramLabel = "A,B", description = "Likewise.")
  private List<String> forms = new ArrayList<>();

  @Option(
      names = "--version",
      paramLabel = "K",
      description = "Delete the runs of this version of those solvers, or else of those problems.")
  private @Nullable Integer version;

  @Option(names = "--earlier", description = "Delete the runs that are not current, and no others.")
  private boolean earlier;

  @Option(names = "--dry-run", description = "Say what would go, but write nothing.")
  private boolean dryRun;

  @Mixin MasterFlag master;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Removal.Choice choice = choice();
    PrintWriter out = spec.commandLine().getOut();
    try (CommandSession session = master.session()) {
      Snapshot before = Snapshot.open(session.folder(directory));
      Removal removal;
      try {
        removal = Removal.of(before, choice);
      } catch (BadInput e) {
        if (!before.isUnfinished()) {
          throw e;
        }
        // An earlier try of this same command may have removed the runs and then been interrupted.
        out.println("Nothing is removed: " + Words.printable(String.valueOf(e.getMessage())));
        out.println("An earlier command is unfinished, and may have removed those runs already.");
        if (!dryRun) {
          RepairCommand.repair(session, directory, spec.commandLine());
        }
        return 0;
      }
      if (dryRun) {
        out.println("Would remove " + describe(removal));
        return 0;
      }
      Console console = new Console(spec.commandLine().getErr());
      new Workflow(session, before.folder(), console).remove(choice);
      out.println("Removed " + describe(removal));
      new RankingText(session, directory, out).conclude(console.report());
      return 0;
    }
  }

  private Removal.Choice choice() {
    boolean namesNothing = solvers.isEmpty() && problems.isEmpty();
    if (version != null && (earlier || namesNothing)) {
      throw new BadInput("--version needs --solvers or --problems, and does not go with --earlier");
    } else if (namesNothing && forms.isEmpty() && !earlier) {
      throw new BadInput("say what to remove, with --solvers, --problems, --forms or --earlier");
    }
    return new Removal.Choice(problems, forms, solvers, version, earlier);
  }

  private String describe(Removal removal) {
    List<RunKey> keys = removal.runs().stream().map(RunId::key).toList();
    return (keys.isEmpty() ? "no stored run" : Words.printable(RunKey.describe(keys)))
        + (removal.unplanned() == 0
            ? "."
            : ", and " + Words.count(removal.unplanned(), "missing run") + " from the plan.")
        + (earlier || version != null || removal.spared() == 0
            ? ""
            : " Earlier versions keep "
                + Words.count(removal.spared(), "run")
                + "; --earlier removes those.");
  }
}
