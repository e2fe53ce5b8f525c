package io.lambo.runner.cli;

import io.lambo.runner.execution.Causes;
import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.workflow.Unfinished;
import io.lambo.solver.internal.Words;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Turns what went wrong into a message and an exit code. Stack traces go to the log. */
final class Failures {
  static final int BAD_INPUT = 2;

  /** The work is finished, and some runs ended in error. The process exits with 1. */
  static final int SOME_RUNS = 3;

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
    if (Causes.isExiting()) {
      err.println("lambo: interrupted. Finished runs are kept; the same command resumes.");
      return 1;
    }
    err.println(
        "lambo: "
            + (thrown instanceof Unfinished ? thrown.getMessage() + ": " : "")
            + Causes.line(thrown));
    if (thrown instanceof Unfinished) {
      err.println("Finished runs are kept; once that is mended, the same command resumes.");
    }
    Logging.record(thrown).ifPresent(log -> err.println("The details are in " + log));
    return 1;
  }
}
