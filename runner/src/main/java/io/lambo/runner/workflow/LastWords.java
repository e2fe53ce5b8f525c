package io.lambo.runner.workflow;

import io.lambo.runner.execution.Causes;
import io.lambo.runner.execution.Journal;
import io.lambo.runner.recording.Solve;
import io.lambo.runner.store.Folder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;
import org.jspecify.annotations.Nullable;

/**
 * While runs are made in the driver's own JVM, keeps a file in the directory for the next command,
 * in case one kills it. On a local disk the file names the runs in progress. A signal is no run's
 * doing, so it deletes the file.
 */
final class LastWords implements Closeable {
  /** After Spark has stopped, and before Hadoop closes its file systems. */
  private static final int PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 1;

  private final Folder file;
  private final Consumer<String> notes;
  private final @Nullable Journal journal;
  private final Runnable hook = this::atExit;
  private boolean outOfMemory;

  LastWords(Folder file, Consumer<String> notes) throws IOException {
    this.file = file;
    this.notes = notes;
    file.parent().write(file.name(), new byte[0]);
    journal = file.isLocal() ? new Journal(Path.of(file.toString())) : null;
    ShutdownHookManager.get().addShutdownHook(hook, PRIORITY);
  }

  /** Returns the runs that were in progress, if an earlier command died. */
  static Optional<List<String>> left(Folder file) throws IOException {
    return file.parent().read(file.name()).map(Journal::runsIn);
  }

  @Nullable Journal journal() {
    return journal;
  }

  /** Hears why the job failed. A run that fills the heap can fail any thread. */
  void failed(Throwable cause) {
    outOfMemory = Causes.root(cause) instanceof OutOfMemoryError;
  }

  @Override
  public void close() throws IOException {
    if (Causes.isExiting()) {
      return;
    }
    ShutdownHookManager.get().removeShutdownHook(hook);
    if (journal != null) {
      journal.close();
    }
    if (!outOfMemory) {
      file.parent().delete(file.name());
    }
  }

  private void atExit() {
    String cause = "something called System.exit, as Spark does when memory runs out";
    for (Map.Entry<Thread, StackTraceElement[]> thread : Thread.getAllStackTraces().entrySet()) {
      String name = thread.getKey().getName();
      if (name.matches("SIG\\w+ handler")) {
        try {
          file.parent().delete(file.name());
        } catch (IOException e) {
          // The next command is then more careful than it need be.
        }
        return;
      }
      if (name.startsWith(Solve.THREAD)
          && Stream.of(thread.getValue())
              .anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"))) {
        cause = name.substring(Solve.THREAD.length()) + " called System.exit";
      }
    }
    notes.accept("lambo: " + cause + ". The same command will get past it.");
    // Its code could be 0, which would pass for success.
    Runtime.getRuntime().halt(1);
  }
}
