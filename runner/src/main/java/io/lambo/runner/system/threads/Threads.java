package io.lambo.runner.system.threads;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;

/** Starts the JDK's executors, and waits for them in the ways that Java 17 lacks. */
public final class Threads {
  /** The most file system requests in progress at once, which is as many as S3A copies at once. */
  private static final int FILE_REQUESTS = 64;

  private Threads() {}

  /** A function that reads or writes files. */
  @FunctionalInterface
  public interface IoFunction<T, R> {
    /** Returns the result for one item. */
    R apply(T item) throws IOException;
  }

  /** An action that reads or writes files. */
  @FunctionalInterface
  public interface IoConsumer<T> {
    /** Acts on one item. */
    void accept(T item) throws IOException;
  }

  /** Returns a source of threads that do not keep the JVM alive. */
  public static ThreadFactory daemons(String name) {
    return new BasicThreadFactory.Builder().namingPattern(name).daemon(true).build();
  }

  /** Returns an executor for work that mostly waits, as requests to an object store do. */
  public static ExecutorService forFiles() {
    return Executors.newFixedThreadPool(FILE_REQUESTS, daemons("lambo-files"));
  }

  /** Returns an executor for a few steps that go on beside the caller. */
  public static ExecutorService inBackground() {
    return Executors.newCachedThreadPool(daemons("lambo-background"));
  }

  /**
   * Applies a function to all items with overlapping requests, and returns the results in order.
   */
  public static <T, R> List<R> map(Collection<T> items, IoFunction<T, R> function)
      throws IOException {
    return map(forFiles(), items, function);
  }

  /** Acts on all items with overlapping requests. */
  public static <T> void forEach(Collection<T> items, IoConsumer<T> action) throws IOException {
    forEach(forFiles(), items, action);
  }

  /**
   * Acts on all items with a thread for each core. A parallel stream would not do: S3A closes a
   * file on the JVM's common pool, and hangs if that pool's threads are waiting for it.
   */
  public static <T> void onEachCore(Collection<T> items, IoConsumer<T> action) throws IOException {
    forEach(forCores(), items, action);
  }

  /**
   * Applies a function to all items with a thread for each core, and returns the results in order.
   */
  public static <T, R> List<R> mapOnEachCore(Collection<T> items, IoFunction<T, R> function)
      throws IOException {
    return map(forCores(), items, function);
  }

  /** Waits for a result, or throws what its task threw. */
  public static <T> T result(Future<T> future) throws IOException {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof IOException checked ? checked : new IOException(e.getCause());
    }
  }

  /**
   * Shuts an executor down and waits for its tasks, even through an interrupt. The caller may go on
   * to release a directory's lock, so no task must still be writing.
   */
  public static void close(ExecutorService executor) {
    executor.shutdown();
    boolean interrupted = false;
    while (!executor.isTerminated()) {
      try {
        executor.awaitTermination(1, TimeUnit.DAYS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static ExecutorService forCores() {
    return Executors.newFixedThreadPool(
        Runtime.getRuntime().availableProcessors(), daemons("lambo-compute"));
  }

  private static <T> void forEach(
      ExecutorService executor, Collection<T> items, IoConsumer<T> action) throws IOException {
    map(
        executor,
        items,
        item -> {
          action.accept(item);
          return item;
        });
  }

  /**
   * Applies a function to all items on an executor, and then closes the executor. After a failure,
   * the tasks that have not begun are cancelled.
   */
  private static <T, R> List<R> map(
      ExecutorService executor, Collection<T> items, IoFunction<T, R> function) throws IOException {
    List<Future<R>> futures = new ArrayList<>();
    try {
      items.forEach(item -> futures.add(executor.submit(() -> function.apply(item))));
      List<R> results = new ArrayList<>();
      for (Future<R> future : futures) {
        results.add(result(future));
      }
      return results;
    } finally {
      futures.forEach(future -> future.cancel(false));
      close(executor);
    }
  }
}
