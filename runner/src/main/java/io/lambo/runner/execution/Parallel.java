package io.lambo.runner.execution;

import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Overlaps requests to a file system. On an object store each is mostly a wait. */
public final class Parallel {
  /** As many as S3A copies at once. */
  private static final int WIDTH = 64;

  private Parallel() {}

  /** What is asked of one item. */
  @FunctionalInterface
  public interface Question<T, R> {
    /** Returns the answer. */
    R apply(T item) throws IOException;
  }

  /** What is done with one item. */
  @FunctionalInterface
  public interface Action<T> {
    /** Does it. */
    void apply(T item) throws IOException;
  }

  /** Returns the answers in order. After a failure it starts no more, and waits for the others. */
  public static <T, R> List<R> map(Collection<T> items, Question<T, R> question)
      throws IOException {
    Map<Integer, R> answers = new java.util.concurrent.ConcurrentSkipListMap<>();
    try (Pool pool = new Pool()) {
      int index = 0;
      for (T item : items) {
        pool.start(index++, place -> answers.put(place, question.apply(item)));
      }
    }
    return List.copyOf(answers.values());
  }

  /** Likewise, without answers. */
  public static <T> void forEach(Collection<T> items, Action<T> action) throws IOException {
    forEach(items, action, WIDTH);
  }

  /**
   * Likewise, for work that computes and then writes. A parallel stream would not do: S3A closes a
   * file on the JVM's common pool, and hangs if that pool's threads are waiting for it.
   */
  public static <T> void onEachCore(Collection<T> items, Action<T> action) throws IOException {
    forEach(items, action, Runtime.getRuntime().availableProcessors());
  }

  private static <T> void forEach(Collection<T> items, Action<T> action, int width)
      throws IOException {
    try (Pool pool = new Pool(width)) {
      items.forEach(item -> pool.start(item, action));
    }
  }

  /** Takes actions one by one. Closing waits for them, and throws what the first to fail threw. */
  static final class Pool implements Closeable {
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final ExecutorService threads;

    Pool() {
      this(WIDTH);
    }

    private Pool(int width) {
      threads = Executors.newFixedThreadPool(width, daemons("lambo-files"));
    }

    <T> void start(T item, Action<T> action) {
      threads.execute(
          () -> {
            try {
              if (!hasFailed()) {
                action.apply(item);
              }
            } catch (IOException | RuntimeException | Error e) {
              failure.compareAndSet(null, e);
            }
          });
    }

    boolean hasFailed() {
      return failure.get() != null;
    }

    @Override
    public void close() throws IOException {
      threads.shutdown();
      boolean interrupted = false;
      // The caller may go on to give up its lock, so nothing must still be writing.
      while (!threads.isTerminated()) {
        try {
          threads.awaitTermination(1, TimeUnit.DAYS);
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      Throwable thrown = failure.get();
      if (thrown instanceof IOException e) {
        throw e;
      } else if (thrown instanceof RuntimeException e) {
        throw e;
      } else if (thrown instanceof Error e) {
        throw e;
      }
    }
  }

  /** Returns a source of threads that do not keep the JVM alive. */
  public static ThreadFactory daemons(String name) {
    return task -> {
      Thread thread = new Thread(task, name);
      thread.setDaemon(true);
      return thread;
    };
  }
}
