package io.lambo.runner.cli;

import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.workflow.Unfinished;
import io.lambo.solver.internal.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Turns what went wrong into a message and an exit code. Stack traces go to the log. */
final class Failures {
  static final int BAD_INPUT = 2;

  private Failures() {}

  static int ofUsage(CommandLine.ParameterException e, PrintWriter err) {
    CommandSpec command = e.getCommandLine().getCommandSpec();
    String message = e.getMessage();
    List<String> unmatched =
        e instanceof CommandLine.UnmatchedArgumentException extra
            ? extra.getUnmatched()
            : e.getCommandLine().getUnmatchedArguments();
    if (!unmatched.isEmpty() && unmatched.get(0).startsWith("-")) {
      List<String> flags =
          command.options().stream()
              .filter(option -> !option.hidden())
              .map(option -> option.longestName())
              .toList();
      message = Words.unknown("option", unmatched.get(0), flags);
    } else if (!unmatched.isEmpty() && command.parent() == null) {
      message = Words.unknown("command", unmatched.get(0), command.subcommands().keySet());
    }
    err.println("lambo: " + message);
    err.println("See " + command.qualifiedName() + " --help");
    return BAD_INPUT;
  }

  static int report(Throwable thrown, PrintWriter err) {
    if (thrown instanceof BadInput) {
      err.println("lambo: " + Text.printable(String.valueOf(thrown.getMessage())));
      return BAD_INPUT;
    }
    if (isExiting()) {
      err.println("lambo: interrupted. Finished runs are kept; the same command resumes.");
      return 1;
    }
    err.println(
        "lambo: "
            + (thrown instanceof Unfinished ? thrown.getMessage() + ": " : "")
            + cause(thrown));
    if (thrown instanceof Unfinished) {
      err.println("Finished runs are kept; once that is mended, the same command resumes.");
    }
    Logging.record(thrown).ifPresent(log -> err.println("The details are in " + log));
    return 1;
  }

  /** Returns the innermost cause in one line. */
  static String cause(Throwable thrown) {
    Throwable root = thrown;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String line = String.valueOf(root.getMessage()).lines().findFirst().orElse("");
    if (root instanceof OutOfMemoryError) {
      return "out of memory (" + line + "); raise --driver-memory or --executor-memory";
    } else if (root instanceof java.nio.file.AccessDeniedException) {
      return "permission denied: " + line;
    } else if (root instanceof java.nio.file.FileAlreadyExistsException) {
      return "a file is in the way: " + line;
    }
    boolean speaksForItself =
        root instanceof IOException
            || root instanceof org.apache.spark.SparkThrowable
            || root instanceof BadInput;
    return speaksForItself && root.getMessage() != null
        ? line
        : root.getClass().getSimpleName() + ": " + line;
  }

  static boolean isExiting() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread());
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }
}
