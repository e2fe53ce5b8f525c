package io.lambo.runner.execution.recovery;

import io.lambo.runner.errors.Causes;
import io.lambo.runner.recording.RecordedRun;
import io.lambo.runner.system.files.Folder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;
import org.jspecify.annotations.Nullable;

/**
 * A file that exists while runs are made in the driver's JVM. If a run kills that JVM, the next
 * command finds the file and uses child JVMs. On a local disk the file names the runs in progress.
 */
public final class CrashMarker implements Closeable {
  /**
   * Orders the shutdown hook after Spark has stopped, and before Hadoop closes its file systems.
   */
  private static final int PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 1;

  private final Folder file;
  private final Consumer<String> notes;
  private final @Nullable RunJournal journal;
  private final @Nullable Runnable hook;
  private boolean outOfMemory;

  /**
   * Creates the file.
   *
   * @param ownsJvm whether lambo may install a shutdown hook, which tells a signal from a run that
   *     calls {@code System.exit}. Without the hook, the file stays after either.
   */
  public CrashMarker(Folder file, Consumer<String> notes, boolean ownsJvm) throws IOException {
    this.file = file;
    this.notes = notes;
    file.parent().write(file.name(), new byte[0]);
    journal = file.isLocal() ? new RunJournal(Path.of(file.toString())) : null;
    hook = ownsJvm ? this::atExit : null;
    if (hook != null) {
      ShutdownHookManager.get().addShutdownHook(hook, PRIORITY);
    }
  }

  /** Returns the runs that were in progress, if an earlier command died. */
  public static Optional<List<String>> left(Folder file) throws IOException {
    return file.parent().read(file.name()).map(RunJournal::runsIn);
  }

  public @Nullable RunJournal journal() {
    return journal;
  }

  /**
   * Notes why the job failed. The file is kept if memory ran out, since a run that fills the heap
   * can make any thread fail.
   */
  public void failed(Throwable cause) {
    outOfMemory = Causes.root(cause) instanceof OutOfMemoryError;
  }

  @Override
  public void close() throws IOException {
    if (Causes.isExiting()) {
      return;
    }
    if (hook != null) {
      ShutdownHookManager.get().removeShutdownHook(hook);
    }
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
      if (Shutdown.isSignalHandler(thread.getKey())) {
        try {
          file.parent().delete(file.name());
        } catch (IOException e) {
          // If the file stays, the next command merely uses child JVMs without need.
        }
        return;
      }
      if (name.startsWith(RecordedRun.THREAD)
          && Shutdown.exitCaller(thread.getValue()).isPresent()) {
        cause = name.substring(RecordedRun.THREAD.length()) + " called System.exit";
      }
    }
    notes.accept("lambo: " + cause + ". The same command will get past it.");
    // The exit code that the run gave could be 0, which would pass for success.
    Runtime.getRuntime().halt(1);
  }
}
