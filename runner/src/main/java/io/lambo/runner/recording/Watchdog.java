package io.lambo.runner.recording;

import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.system.threads.Threads;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * Makes runs on a second thread, so that one that throws or never returns cannot stop the others.
 * Java cannot kill a thread: one that ignores its interrupt spins on until the JVM exits.
 */
public final class Watchdog implements AutoCloseable {
  private static final Duration GRACE = Duration.ofSeconds(2);

  private static final Duration PREPARATION = Duration.ofMinutes(3);

  private static final Set<ExecutorService> ABANDONED = ConcurrentHashMap.newKeySet();

  private static final long POLL_NANOS = 100_000_000;

  private final Duration patience;
  private final BooleanSupplier cancelled;
  private ExecutorService worker = newWorker();

  /** Abandons a run shortly after this timeout, if it has not ended itself. */
  public Watchdog(Duration timeout) {
    this(timeout, () -> false);
  }

  /**
   * Abandons a run after this timeout, and throws a {@link CancellationException} once the job is
   * cancelled.
   */
  public Watchdog(Duration timeout, BooleanSupplier cancelled) {
    this.cancelled = cancelled;
    patience = timeout.plus(GRACE);
  }

  /** Returns the outcome, be it an error or a timeout. */
  public Outcome run(RecordedRun solve) throws InterruptedException {
    AtomicLong deadline = new AtomicLong(System.nanoTime() + patience.plus(PREPARATION).toNanos());
    ExecutorService own = worker;
    try {
      // Waking a thread takes as long as a short run, so both steps are handed over at once.
      return await(
          own.submit(
              () -> {
                solve.prepare();
                if (own.isShutdown()) {
                  solve.release();
                  throw new CancellationException();
                }
                deadline.set(System.nanoTime() + patience.toNanos());
                return solve.run();
              }),
          deadline);
    } catch (ExecutionException e) {
      solve.release();
      return solve.failed(Objects.requireNonNullElse(e.getCause(), e));
    } catch (TimeoutException e) {
      Outcome abandoned = solve.abandoned(patience.toNanos() / 1e9);
      close();
      ABANDONED.add(worker);
      worker = newWorker();
      return abandoned;
    }
  }

  /** Whether a run that was abandoned still goes on in this JVM. */
  public static boolean hasAbandonedRuns() {
    ABANDONED.removeIf(ExecutorService::isTerminated);
    return !ABANDONED.isEmpty();
  }

  @Override
  public void close() {
    worker.shutdownNow();
  }

  private Outcome await(Future<Outcome> work, AtomicLong deadline)
      throws InterruptedException, ExecutionException, TimeoutException {
    while (true) {
      try {
        return work.get(POLL_NANOS, TimeUnit.NANOSECONDS);
      } catch (TimeoutException e) {
        if (System.nanoTime() - deadline.get() >= 0) {
          throw e;
        } else if (cancelled.getAsBoolean()) {
          throw new CancellationException();
        }
      }
    }
  }

  private static ExecutorService newWorker() {
    return Executors.newSingleThreadExecutor(Threads.daemons("lambo-solve"));
  }
}
