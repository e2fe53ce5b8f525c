package io.lambo.runner.execution.recovery;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What is known about the loss of an executor, from Spark's report and the executor's shutdown
 * note.
 *
 * @param evidence what was seen, in words for the message of a run
 */
record ExecutorLoss(Cause cause, String evidence) {
  private static final int LONGEST_REASON = 200;

  /** Matches an exit code as the standalone manager, YARN and Kubernetes word it. */
  private static final Pattern EXIT_CODE =
      Pattern.compile("(?i)(?:with code|exit status:|exit code) (\\d+)");

  private static final Pattern NO_MEMORY =
      Pattern.compile("OutOfMemoryError|OOMKilled|exceeding (\\w+ )?memory limits|with code 52\\b");

  /** Spark's words for a container on YARN that exited with 0, whatever the reason. */
  private static final String YARN_SUCCESS = "exited because of a YARN event";

  /** The exit codes after SIGKILL and SIGTERM, which anything may have sent. */
  private static final Set<String> SIGNALLED = Set.of("137", "143");

  /**
   * The codes with which Spark ends an executor that cannot make its folders, that fails to send
   * heartbeats, or that hears nothing from the driver.
   */
  private static final Set<String> OF_SPARK = Set.of("53", "56", "57");

  /** Where the cause of a loss lay. */
  enum Cause {
    /** The cluster took the executor away. */
    CLUSTER,
    /**
     * The cause is unknown: a fatal run and the loss of a machine would leave the same evidence.
     */
    UNCERTAIN,
    /** Something in the executor ended it. */
    EXECUTOR
  }

  static ExecutorLoss of(LostAttempt lost, Shutdown shutdown) {
    Matcher code = EXIT_CODE.matcher(lost.reason());
    String exit = code.find() ? code.group(1) : "";
    if (OF_SPARK.contains(exit)) {
      return lost.counted()
          ? new ExecutorLoss(
              Cause.UNCERTAIN, "was ended by Spark (" + printable(lost.reason()) + ")")
          : new ExecutorLoss(Cause.CLUSTER, "");
    } else if (shutdown == Shutdown.EXIT) {
      return new ExecutorLoss(Cause.EXECUTOR, "it called System.exit");
    } else if (!lost.counted()) {
      // An executor that YARN or Spark ends either runs its shutdown hooks or has another code.
      return shutdown == Shutdown.NONE && lost.reason().contains(YARN_SUCCESS)
          ? new ExecutorLoss(Cause.EXECUTOR, "exit code 0 without a shutdown, as from native code")
          : new ExecutorLoss(Cause.CLUSTER, "");
    }
    String said = " (" + printable(lost.reason()) + ")";
    if (shutdown == Shutdown.OUT_OF_MEMORY || NO_MEMORY.matcher(lost.reason()).find()) {
      return new ExecutorLoss(Cause.EXECUTOR, "out of memory" + said);
    } else if (shutdown == Shutdown.SIGNAL) {
      return new ExecutorLoss(
          Cause.UNCERTAIN, "got a signal such as SIGTERM, with no sign of lack of memory" + said);
    }
    return !exit.isEmpty() && !SIGNALLED.contains(exit)
        ? new ExecutorLoss(Cause.EXECUTOR, "a crash, as in native code" + said)
        : new ExecutorLoss(Cause.UNCERTAIN, "was killed or stopped answering" + said);
  }

  private static String printable(String reason) {
    String line = reason.lines().findFirst().orElse("").replaceAll("\\p{Cntrl}", " ").strip();
    return line.substring(0, Math.min(line.length(), LONGEST_REASON));
  }
}
