package io.lambo.runner.cli.versions;

import io.lambo.runner.cli.console.Console;
import io.lambo.runner.cli.flags.MasterFlag;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.text.Words;
import io.lambo.runner.workflow.Workflow;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code repair}: make a directory whole again after a command was interrupted. */
@Command(
    name = "repair",
    description = {
      "Finish or undo what an interrupted command left, then score and report.",
      "Other tools can then read every table. No run is made, and no finished run is lost. If a"
          + " file is damaged or is not lambo's, it says what to do."
    })
public final class RepairCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @CommandLine.Parameters(paramLabel = "DIR", description = "The results directory.")
  private String directory;

  @Mixin MasterFlag master;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (CommandSession session = master.session()) {
      Folder folder = session.folder(directory);
      if (Snapshot.manifestOf(folder).writers().isEmpty()) {
        throw new BadInput("there are no results in " + folder);
      }
      repair(session, directory, spec.commandLine());
      return 0;
    }
  }

  /** Repairs a directory, and prints what it then holds. */
  static void repair(CommandSession session, String directory, CommandLine command)
      throws IOException, InterruptedException {
    Console console = new Console(command.getErr());
    new Workflow(session, session.folder(directory), console).repair();
    int runs = console.report().snapshot().keys().size();
    command
        .getOut()
        .println(
            directory
                + " holds "
                + Words.count(runs, "run")
                + ", and any tool can read it. An interrupted change is either complete or undone,"
                + " so repeat its command if you still want it.");
  }
}
