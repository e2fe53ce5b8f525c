package io.lambo.runner.cli.console;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.errors.Causes;
import io.lambo.runner.solvers.scripts.process.ScriptFailure;
import io.lambo.runner.text.Words;
import io.lambo.runner.workflow.UnfinishedWrite;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Turns what went wrong into a message and an exit code. Stack traces go to the log. */
public final class Failures {
  public static final int BAD_INPUT = 2;

  /**
   * The internal code for work that finished although some runs ended in error. The process exits
   * with 1.
   */
  public static final int SOME_RUNS = 3;

  private Failures() {}

  public static int ofUsage(CommandLine.ParameterException e, PrintWriter err) {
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

  /** Prints a traceback, whose text comes from the user's code. */
  public static void printTraceback(@Nullable String traceback, PrintWriter err) {
    Objects.requireNonNullElse(traceback, "")
        .lines()
        .forEach(line -> err.println(Words.printable(line.replace("\t", "    "))));
  }

  public static int report(Throwable caught, PrintWriter err) {
    Throwable thrown =
        caught instanceof UncheckedIOException && caught.getCause() != null
            ? caught.getCause()
            : caught;
    if (thrown instanceof BadInput refusal) {
      printTraceback(ScriptFailure.tracebackOf(thrown), err);
      refusal.lines().forEach(line -> err.println("lambo: " + Words.printable(line)));
      return BAD_INPUT;
    }
    if (Causes.isExiting()) {
      err.println("lambo: interrupted. Finished runs are kept; the same command resumes.");
      return 1;
    }
    err.println("lambo: " + UnfinishedWrite.describe(thrown));
    if (thrown instanceof UnfinishedWrite) {
      err.println("Finished runs are kept; once that is mended, the same command resumes.");
    }
    Logging.record(thrown).ifPresent(log -> err.println("The details are in " + log));
    return 1;
  }
}
