package io.lambo.runner.python;

import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.report.Report;
import io.lambo.runner.text.Words;
import io.lambo.runner.workflow.Listener;
import io.lambo.runner.workflow.NotesListener;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Keeps a workflow's notes and progress until Python polls for them, so that the JVM never has to
 * call Python.
 */
public final class PolledListener implements Listener {
  private final Queue<String> notes = new ConcurrentLinkedQueue<>();
  private final AtomicInteger done = new AtomicInteger();
  private final Queue<String> problems = new ConcurrentLinkedQueue<>();
  private volatile CompletableFuture<Map<String, Double>> startValues = new CompletableFuture<>();
  private volatile int total;
  private volatile boolean cancelled;

  /** Returns the lines that have come since the last call. */
  public String takeNotes() {
    StringBuilder text = new StringBuilder();
    for (String line = notes.poll(); line != null; line = notes.poll()) {
      text.append(line).append('\n');
    }
    return text.toString();
  }

  /** Returns the number of runs in the grid while runs are being made, and 0 at other times. */
  public int total() {
    return total;
  }

  public int done() {
    return done.get();
  }

  public void cancel() {
    cancelled = true;
    startValues.cancel(false);
  }

  /** Returns the problems whose start values the workflow is waiting for, one name on each line. */
  public String takeProblems() {
    return Objects.requireNonNullElse(problems.poll(), "");
  }

  /**
   * Hands the waiting workflow the start values that {@link #takeProblems} asked for. Each line
   * holds a problem's name, a space and the value.
   */
  public void giveStartValues(String lines) {
    Map<String, Double> values = new TreeMap<>();
    lines
        .lines()
        .map(line -> line.split(" ", 2))
        .forEach(words -> values.put(words[0], Double.valueOf(words[1])));
    startValues.complete(values);
  }

  @Override
  public Map<String, Double> startValues(List<String> names) {
    startValues = new CompletableFuture<>();
    if (names.isEmpty() || cancelled) {
      return Map.of();
    }
    problems.add(String.join("\n", names));
    return startValues.join();
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  @Override
  public void note(String line) {
    notes.add(Words.printable(line));
  }

  @Override
  public Counter solving(int all, int before) {
    done.set(before);
    total = all;
    return new Counter() {
      @Override
      public void add(int runs) {
        done.addAndGet(runs);
      }

      @Override
      public void close() {
        total = 0;
      }
    };
  }

  @Override
  public void finished(Report report, List<RunRow> errors) {
    NotesListener.describeErrors(errors).forEach(notes::add);
  }
}
