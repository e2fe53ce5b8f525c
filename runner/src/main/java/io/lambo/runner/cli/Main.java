package io.lambo.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.cli.console.Failures;
import io.lambo.runner.cli.console.Logging;
import io.lambo.runner.cli.submit.ClusterCommand;
import io.lambo.runner.cli.submit.DriverOutput;
import io.lambo.runner.cli.versions.CompareCommand;
import io.lambo.runner.cli.versions.HistoryCommand;
import io.lambo.runner.cli.versions.RemoveCommand;
import io.lambo.runner.cli.versions.RepairCommand;
import io.lambo.runner.cli.versions.RestoreCommand;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.execution.session.Deployment;
import io.lambo.runner.execution.session.HotSpot;
import io.lambo.runner.store.manifest.Program;
import io.lambo.runner.text.Words;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point of the application jar. */
@Command(
    name = "./submit.sh",
    description =
        "Benchmarks optimisation solvers on Spark. With no command: run conf/paper.conf --out"
            + " results/paper",
    footer = "%nExit codes: 0 done; 2 bad input, with nothing written; 1 anything else.",
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = Main.Version.class,
    subcommands = {
      RunCommand.class,
      TuneCommand.class,
      StatusCommand.class,
      ReportCommand.class,
      ExplainCommand.class,
      SqlCommand.class,
      ImportCommand.class,
      ExportCommand.class,
      HistoryCommand.class,
      CompareCommand.class,
      RestoreCommand.class,
      RemoveCommand.class,
      RepairCommand.class,
      SolveCommand.class,
      CheckCommand.class,
      ListCommand.class
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the versions in use.")
  boolean version;

  private Main() {}

  /** Runs one command. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    // Standard output is for results alone, whatever a plug-in or a library prints.
    System.setOut(System.err);
    Logging.start();
    PrintWriter out = writer(FileDescriptor.out);
    PrintWriter err = writer(FileDescriptor.err);
    int code =
        Deployment.isOnCluster() ? executeOnCluster(args, out, err) : execute(args, out, err);
    // YARN treats any call of System.exit as a failure, even with code 0.
    if (code != 0) {
      System.exit(code);
    }
    HotSpot.afterSuccess();
  }

  /** Runs one command in this JVM, and returns its exit code. */
  static int execute(String[] args, PrintWriter out, PrintWriter err) {
    return exitCode(dispatch(args, out, err));
  }

  private static int executeOnCluster(String[] args, PrintWriter out, PrintWriter err) {
    StringWriter printed = new StringWriter();
    StringWriter noted = new StringWriter();
    try (CommandSession session = new CommandSession(null)) {
      if (Deployment.isApplicationMaster()) {
        session.spark();
      }
      if (!DriverOutput.isExpected()) {
        return execute(args, out, err);
      }
      int code =
          dispatch(args, DriverOutput.copying(out, printed), DriverOutput.copying(err, noted));
      new DriverOutput(exitCode(code), printed.toString(), noted.toString()).leave();
      // Errors in runs do not fail the driver, since YARN would restart it only to repeat them.
      return code == Failures.SOME_RUNS ? 0 : code;
    } catch (IOException e) {
      return Failures.report(e, err);
    }
  }

  private static int exitCode(int code) {
    return code == Failures.SOME_RUNS ? 1 : code;
  }

  private static int hereOrOnCluster(CommandLine.ParseResult parsed) {
    try {
      Optional<ClusterCommand> remote =
          Deployment.isSubmitted() ? ClusterCommand.of(parsed) : Optional.empty();
      if (remote.isPresent()) {
        PrintWriter err = parsed.commandSpec().commandLine().getErr();
        return remote.get().run(arguments -> execute(arguments, err, err));
      }
    } catch (IOException | InterruptedException | RuntimeException e) {
      return Failures.report(e, parsed.commandSpec().commandLine().getErr());
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  private static int dispatch(String[] args, PrintWriter out, PrintWriter err) {
    CommandLine line =
        new CommandLine(new Main())
            .setCommandName(Words.COMMAND)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setOverwrittenOptionsAllowed(true)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setSubcommandsCaseInsensitive(true)
            .setUsageHelpWidth(100)
            .setExecutionStrategy(Main::hereOrOnCluster)
            .setParameterExceptionHandler((e, unused) -> Failures.ofUsage(e, err))
            .setExecutionExceptionHandler((e, command, parsed) -> Failures.report(e, err));
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try {
      return line.execute(args);
    } catch (Error e) {
      // Hadoop reports a full disk as an Error.
      return Failures.report(e, err);
    } finally {
      Thread.currentThread().setContextClassLoader(loader);
      out.flush();
      err.flush();
    }
  }

  private static PrintWriter writer(FileDescriptor descriptor) {
    return new PrintWriter(new OutputStreamWriter(new FileOutputStream(descriptor), UTF_8), true);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {Program.current().toString()};
    }
  }
}
