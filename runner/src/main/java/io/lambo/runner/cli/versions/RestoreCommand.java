package io.lambo.runner.cli.versions;

import io.lambo.runner.cli.console.Console;
import io.lambo.runner.cli.console.RankingText;
import io.lambo.runner.cli.flags.MasterFlag;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.text.Words;
import io.lambo.runner.workflow.Workflow;
import io.lambo.runner.workflow.planning.Restoration;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code restore}: make an earlier version current. */
@Command(
    name = "restore",
    sortOptions = false,
    description = {
      "Make a version of a solver or problem current, then score and report. No code is needed.",
      "The version that was current is kept too."
    })
public final class RestoreCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @CommandLine.Parameters(paramLabel = "DIR", description = "The results directory.")
  private String directory;

  @Option(
      names = {"--solver", "--solvers"},
      paramLabel = "NAME",
      description = "A name as in the tables, or a pattern such as 'mine:*'.")
  private List<String> solvers = new ArrayList<>();

  @Option(
      names = {"--problem", "--problems"},
      paramLabel = "NAME",
      description = "Likewise, in place of a solver.")
  private List<String> problems = new ArrayList<>();

  @Option(
      names = "--version",
      required = true,
      paramLabel = "K",
      description = "Its number in the history.")
  private int version;

  @Mixin MasterFlag master;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (solvers.isEmpty() == problems.isEmpty()) {
      throw new BadInput("say what to restore, with either --solver or --problem");
    }
    Subject.Kind kind = solvers.isEmpty() ? Subject.Kind.PROBLEM : Subject.Kind.SOLVER;
    List<String> names = solvers.isEmpty() ? problems : solvers;
    try (CommandSession session = master.session()) {
      Snapshot before = Snapshot.open(session.folder(directory));
      List<String> notes = Restoration.of(before, kind, names, version).notes();
      Console console = new Console(spec.commandLine().getErr());
      new Workflow(session, before.folder(), console).restore(kind, names, version);
      PrintWriter out = spec.commandLine().getOut();
      out.println(
          Words.printable("Version " + version + " of " + Words.some(names) + " is current."));
      notes.stream().map(Words::printable).forEach(out::println);
      new RankingText(session, directory, out).conclude(console.report());
      return 0;
    }
  }
}
