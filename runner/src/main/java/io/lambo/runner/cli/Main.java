package io.lambo.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.store.Versions;
import io.lambo.runner.workflow.HotSpot;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Locale;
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
      StatusCommand.class,
      ReportCommand.class,
      SqlCommand.class,
      ImportCommand.class,
      RemoveCommand.class,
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
    int code = execute(args, writer(FileDescriptor.out), writer(FileDescriptor.err));
    // YARN takes a call of exit for a failure, even with code 0.
    if (code != 0) {
      System.exit(code);
    }
    HotSpot.afterSuccess();
  }

  /** Runs one command in this JVM, and returns its exit code. */
  static int execute(String[] args, PrintWriter out, PrintWriter err) {
    CommandLine line =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setOverwrittenOptionsAllowed(true)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setSubcommandsCaseInsensitive(true)
            .setUsageHelpWidth(100)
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
      return new String[] {Versions.current().toString()};
    }
  }
}
