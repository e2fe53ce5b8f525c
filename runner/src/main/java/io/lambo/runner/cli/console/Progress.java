package io.lambo.runner.cli.console;

import io.lambo.runner.workflow.Listener;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Shows how many runs are committed and how much time is left: as a bar on a terminal, and as plain
 * lines elsewhere.
 */
final class Progress implements Listener.Counter {
  private static final long LINE_NANOS = 3_000_000_000L;
  private static final int BAR_WIDTH = 78;

  private final int total;
  private final int before;
  private final PrintWriter err;
  private final @Nullable ProgressBar bar;
  private final long began = System.nanoTime();
  private long lastLine = began - LINE_NANOS;
  private volatile Estimate estimate;

  /** The number of runs done, and the {@link System#nanoTime} at which that number last changed. */
  private record Estimate(int done, long at) {}

  Progress(int total, int before, PrintWriter err) {
    this(total, before, err, isTerminal());
  }

  Progress(int total, int before, PrintWriter err, boolean terminal) {
    this.total = total;
    this.before = before;
    this.err = err;
    estimate = new Estimate(before, began);
    bar = terminal ? bar() : null;
  }

  @Override
  public synchronized void add(int runs) {
    if (runs == 0) {
      return; // A task that stored nothing says nothing of the pace.
    }
    estimate = new Estimate(estimate.done + runs, System.nanoTime());
    if (bar != null) {
      bar.stepBy(runs);
    } else if (estimate.done == total || estimate.at - lastLine >= LINE_NANOS) {
      lastLine = estimate.at;
      String time =
          estimate.done == total
              ? "in " + clock(Duration.ofNanos(estimate.at - began))
              : "about " + clock(left().orElse(Duration.ZERO)) + " left";
      err.println(estimate.done + "/" + total + " runs, " + time);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      err.println();
    }
  }

  private ProgressBar bar() {
    return new ProgressBarBuilder()
        .setTaskName("Runs")
        .setInitialMax(total)
        .startsFrom(before, Duration.ZERO)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(250)
        .continuousUpdate()
        .setSpeedUnit(ChronoUnit.SECONDS)
        .setEtaFunction(unused -> left())
        .setConsumer(
            new DelegatingProgressBarConsumer(
                line -> err.append('\r').append(line.replace("\r", "")).flush(), BAR_WIDTH))
        .build();
  }

  private Optional<Duration> left() {
    Estimate now = estimate;
    if (now.done == before) {
      return Optional.empty();
    }
    double nanos = (double) (now.at - began) * (total - now.done) / (now.done - before);
    return Optional.of(Duration.ofNanos(Math.max(0, (long) nanos - (System.nanoTime() - now.at))));
  }

  private static String clock(Duration time) {
    return String.format(
        Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
  }

  /**
   * Whether standard error is a terminal. Java cannot test that stream alone, so submit.sh passes
   * the answer in a variable.
   */
  private static boolean isTerminal() {
    return System.getenv().getOrDefault("LAMBO_TERMINAL", "").contains("stderr");
  }
}
