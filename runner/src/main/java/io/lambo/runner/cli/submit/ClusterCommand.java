package io.lambo.runner.cli.submit;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.execution.session.Deployment;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.workflow.inputs.JarLocation;
import io.lambo.runner.workflow.inputs.ScriptFiles;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import picocli.CommandLine.ParseResult;

/**
 * Runs a command in a driver on the cluster, so that it looks to the user like a local command. Bad
 * input is refused first, the settings and scripts are sent along, and the driver's output and exit
 * code come back. The exit code of spark-submit cannot be used, since standalone and Kubernetes
 * report success for a driver that failed.
 */
public final class ClusterCommand {
  private static final Set<String> WRITING =
      Set.of("run", "tune", "import", "remove", "restore", "repair", "report");

  /**
   * The most bytes that one file may hold: in Base64 they still fit Linux's limit of 128 kB for an
   * argument. YARN joins all arguments into one, so there the limit is on the total.
   */
  private static final int MOST_CARRIED = 90_000;

  private final Submission submission;
  private final ParseResult command;
  private final List<String> arguments;
  private final PrintWriter out;
  private final PrintWriter err;

  private ClusterCommand(Submission submission, ParseResult all) {
    this.submission = submission;
    command = all.subcommand();
    arguments = all.originalArgs();
    out = all.commandSpec().commandLine().getOut();
    err = all.commandSpec().commandLine().getErr();
  }

  /**
   * Returns the command to submit, if the user asked for cluster deploy mode and the command
   * writes. Otherwise the result is empty, and the command runs in this JVM.
   */
  public static Optional<ClusterCommand> of(ParseResult all) {
    ParseResult command = all.subcommand();
    Optional<Submission> submission = Submission.inClusterMode();
    if (submission.isEmpty()
        || command == null
        || command.isUsageHelpRequested()
        || !WRITING.contains(command.commandSpec().name())) {
      return Optional.empty();
    }
    Deployment.beginPreflight();
    boolean here = command.hasMatchedOption("--dry-run") || command.hasMatchedOption("--watch");
    return here ? Optional.empty() : Optional.of(new ClusterCommand(submission.get(), all));
  }

  /**
   * Submits the command, and returns its exit code.
   *
   * @param here runs a command in this JVM; it is used for a dry run that refuses bad input before
   *     anything is submitted
   */
  public int run(ToIntFunction<String[]> here) throws IOException, InterruptedException {
    String name = command.commandSpec().name();
    boolean makesRuns = name.matches("run|tune");
    List<JarLocation> jars = JarLocation.of(command.matchedOptionValue("--jars", List.of()));
    Folder directory =
        new CommandSession(null)
            .folder(
                makesRuns
                    ? command.matchedOptionValue("--out", "")
                    : command.matchedPositionalValue(0, ""));
    boolean existed = directory.fs().exists(directory.path());
    if (Snapshot.manifestOf(directory).writers().isEmpty()
        && name.matches("report|restore|repair")) {
      throw new BadInput("there are no results in " + directory);
    }
    List<String> remote = new ArrayList<>(arguments);
    if ((makesRuns || name.equals("remove")) && canLoad(jars)) {
      List<String> dry = new ArrayList<>(arguments);
      dry.add(1, "--dry-run");
      int refused = here.applyAsInt(dry.toArray(String[]::new));
      if (refused != 0) {
        return refused;
      }
    }
    remote.addAll(1, makesRuns ? carried() : List.of());
    Folder work = Snapshot.workFolder(directory);
    String file = "transcript-" + UUID.randomUUID();
    int code =
        submission.run(
            Map.of(DriverOutput.SETTING, work.file(file).toString()),
            jars.stream().map(JarLocation::forSpark).toList(),
            remote);
    Optional<DriverOutput> output = DriverOutput.collect(work, file);
    if (output.isPresent()) {
      if (!existed && directory.names().equals(List.of(work.name())) && work.names().isEmpty()) {
        // The driver refused the command, and the directory was made only to hold its output.
        directory.parent().delete(directory.name());
      }
      err.print(output.get().err());
      err.flush();
      out.print(output.get().out());
      return output.get().code();
    }
    if (code == 0 && !submission.waits()) {
      err.println("Submitted. The command status shows how far it has got.");
      return 0;
    }
    err.println(
        "lambo: the driver has not finished its work; its log on the cluster says why. Finished"
            + " runs are kept.");
    return 1;
  }

  /**
   * Whether this machine can load the jars. If only the cluster's nodes have one of them, the
   * driver must check the input.
   */
  private static boolean canLoad(List<JarLocation> jars) {
    try {
      jars.stream()
          .filter(JarLocation::isOnEveryNode)
          .forEach(jar -> jar.fetch(new CommandSession(null)));
      return true;
    } catch (BadInput e) {
      return false;
    }
  }

  private List<String> carried() throws IOException {
    List<String> words = new ArrayList<>();
    List<Path> files = new ArrayList<>();
    String settings = command.matchedPositionalValue(0, "");
    if (new File(settings).isFile()) {
      files.add(Path.of(settings));
    }
    Map<String, Path> scripts =
        ScriptFiles.find(command.matchedOptionValue("--scripts", List.of()));
    checkSizes(Stream.concat(files.stream(), scripts.values().stream()).toList());
    for (Path file : files) {
      words.add("--settings-base64=" + CarriedFiles.pack(file));
    }
    for (Map.Entry<String, Path> script : scripts.entrySet()) {
      words.add("--script-base64=" + CarriedFiles.packScript(script.getKey(), script.getValue()));
    }
    return words;
  }

  private void checkSizes(List<Path> files) throws IOException {
    long bytes = 0;
    for (Path file : files) {
      bytes = Files.size(file) + (submission.master().equals("yarn") ? bytes : 0);
      if (bytes > MOST_CARRIED) {
        throw new BadInput(
            file
                + " is too large for cluster deploy mode, where a settings file or script may hold"
                + " 90 kB, and on YARN all of them together");
      }
    }
  }
}
