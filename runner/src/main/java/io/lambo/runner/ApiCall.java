package io.lambo.runner;

import io.lambo.runner.workflow.UnfinishedWrite;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;

/**
 * Wraps each call of the public API, so that the caller's thread keeps its class loader and gets no
 * checked exception.
 */
final class ApiCall {
  private ApiCall() {}

  /** The work of one call. */
  @FunctionalInterface
  interface Work<T> {
    T run() throws IOException, InterruptedException;
  }

  /** Does the work, restores the thread's class loader, and throws no checked exception. */
  static <T> T guarded(Work<T> work) {
    Thread thread = Thread.currentThread();
    ClassLoader loader = thread.getContextClassLoader();
    try {
      return work.run();
    } catch (IOException e) {
      throw new UncheckedIOException(UnfinishedWrite.describe(e), e);
    } catch (InterruptedException e) {
      thread.interrupt();
      throw new UncheckedIOException(
          "interrupted; finished runs are kept", new InterruptedIOException());
    } finally {
      thread.setContextClassLoader(loader);
    }
  }
}
