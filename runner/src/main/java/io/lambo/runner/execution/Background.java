package io.lambo.runner.execution;

import io.lambo.runner.experiment.BadInput;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** A step on a thread of its own. Closing waits for it, so that nothing is left running. */
public final class Background<T> implements AutoCloseable {
  private final FutureTask<T> task;
  private final Thread thread;

  /** Starts the step. */
  public Background(Callable<T> step) {
    task = new FutureTask<>(step);
    thread = Parallel.daemons("lambo-background").newThread(task);
    thread.start();
  }

  /** Waits for the step's result, or throws what it threw. */
  public T get() throws IOException {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof BadInput refusal) {
        throw refusal;
      }
      throw new IOException(e.getCause());
    }
  }

  /** Whether the step has ended. */
  public boolean isDone() {
    return task.isDone();
  }

  @Override
  public void close() {
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
