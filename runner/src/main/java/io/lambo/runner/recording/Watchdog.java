package io.lambo.runner.recording;

import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.threads.Threads;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Makes runs on a second thread, so that one that throws or never returns cannot stop the others.
 * Java cannot kill a thread: one that ignores its interrupt spins on until the JVM exits.
 */
public final class Watchdog implements AutoCloseable {
  private static final Duration GRACE = Duration.ofSeconds(2);

  private static final Duration PREPARATION = Duration.ofMinutes(3);

  private static final Set<ExecutorService> ABANDONED = ConcurrentHashMap.newKeySet();

  private final Duration patience;
  private ExecutorService worker = newWorker();

  /** Abandons a run shortly after this timeout, if it has not ended itself. */
  public Watchdog(Duration timeout) {
    patience = timeout.plus(GRACE);
  }

  /** Returns the outcome, be it an error or a timeout. */
  public Outcome run(RecordedRun solve) throws InterruptedException {
    try {
      worker.submit(solve::prepare).get(patience.plus(PREPARATION).toNanos(), TimeUnit.NANOSECONDS);
      return worker.submit(() -> solve.run()).get(patience.toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException e) {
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

  private static ExecutorService newWorker() {
    return Executors.newSingleThreadExecutor(Threads.daemons("lambo-solve"));
  }
}
