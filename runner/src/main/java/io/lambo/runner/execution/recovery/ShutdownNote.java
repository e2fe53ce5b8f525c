package io.lambo.runner.execution.recovery;

import io.lambo.runner.errors.Causes;
import io.lambo.runner.execution.batch.Staging;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.logging.log4j.LogManager;

/**
 * While a task runs on an executor, this stores why that JVM shuts down. Spark's exit codes do not
 * tell: on YARN, {@code System.exit(0)} looks like preemption, and lack of memory like SIGTERM.
 */
public final class ShutdownNote implements AutoCloseable {
  /**
   * How long to wait to link an OutOfMemoryError with a signal. On YARN the JVM signals itself at
   * that error.
   */
  public static final Duration SIGNAL_DELAY = Duration.ofSeconds(1);

  /** Orders the shutdown hook before Spark's own, which stops the executor. */
  private static final int PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 100;

  private static final AtomicInteger RUNS_OUT_OF_MEMORY = new AtomicInteger();

  private final Runnable hook;

  /**
   * Installs a shutdown hook that stores the cause of a shutdown under the name of this attempt.
   */
  public ShutdownNote(Staging staging, String attempt) {
    hook = () -> write(staging, attempt);
    ShutdownHookManager.get().addShutdownHook(hook, PRIORITY);
  }

  /** Notes that a run has met an OutOfMemoryError, and waits for the signal that may follow. */
  public static void afterOutOfMemory() throws InterruptedException {
    RUNS_OUT_OF_MEMORY.incrementAndGet();
    try {
      Thread.sleep(SIGNAL_DELAY.toMillis());
    } finally {
      if (!Causes.isExiting()) {
        RUNS_OUT_OF_MEMORY.decrementAndGet();
      }
    }
  }

  /** Returns the cause of shutdown that was stored for an attempt. */
  public static Shutdown read(Staging staging, String attempt) throws IOException {
    return Shutdown.parse(staging.markOf(markName(attempt)));
  }

  @Override
  public void close() {
    try {
      ShutdownHookManager.get().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The shutdown has begun, so the hook is needed.
    }
  }

  static String markName(String attempt) {
    return attempt + "-shutdown";
  }

  private static void write(Staging staging, String attempt) {
    Shutdown cause = Shutdown.inProgress();
    try {
      if (cause == Shutdown.SIGNAL && signalsItself()) {
        Thread.sleep(SIGNAL_DELAY.toMillis());
        cause = RUNS_OUT_OF_MEMORY.get() > 0 ? Shutdown.OUT_OF_MEMORY : cause;
      }
      staging.mark(markName(attempt), cause.name());
    } catch (IOException | InterruptedException e) {
      LogManager.getLogger(ShutdownNote.class).warn("The cause of the shutdown was not stored", e);
    }
  }

  private static boolean signalsItself() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .anyMatch(option -> option.startsWith("-XX:OnOutOfMemoryError"));
  }
}
