package io.lambo.runner.workflow;

import io.lambo.runner.execution.Causes;
import io.lambo.runner.execution.Solve;
import io.lambo.runner.store.ResultsWriter;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * While runs are made in the driver's own JVM, leaves word in the directory for the next command,
 * in case one kills it. A signal is no run's doing, so it takes the word back.
 */
final class LastWords implements Closeable {
  /** After Spark has stopped, and before Hadoop closes its file systems. */
  private static final int PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 1;

  private final ResultsWriter writer;
  private final Consumer<String> notes;
  private final Runnable hook = this::atExit;
  private boolean outOfMemory;

  LastWords(ResultsWriter writer, Consumer<String> notes) throws IOException {
    this.writer = writer;
    this.notes = notes;
    writer.setSolving(true);
    ShutdownHookManager.get().addShutdownHook(hook, PRIORITY);
  }

  /** Hears why the job failed. A run that fills the heap can fail any thread. */
  void failed(Throwable cause) {
    outOfMemory = Causes.root(cause) instanceof OutOfMemoryError;
  }

  @Override
  public void close() throws IOException {
    if (!Causes.isExiting()) {
      ShutdownHookManager.get().removeShutdownHook(hook);
      writer.setSolving(outOfMemory);
    }
  }

  private void atExit() {
    String who = "something";
    for (Map.Entry<Thread, StackTraceElement[]> thread : Thread.getAllStackTraces().entrySet()) {
      String name = thread.getKey().getName();
      if (name.matches("SIG\\w+ handler")) {
        try {
          writer.setSolving(false);
        } catch (IOException e) {
          // The next command is then more careful than it need be.
        }
        return;
      }
      if (name.startsWith(Solve.THREAD)
          && Stream.of(thread.getValue())
              .anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"))) {
        who = name.substring(Solve.THREAD.length());
      }
    }
    notes.accept("lambo: " + who + " called System.exit. The same command will get past it.");
    // Its code could be 0, which would pass for success.
    Runtime.getRuntime().halt(1);
  }
}
