package io.lambo.runner.store.changes;

import io.lambo.runner.errors.Causes;
import io.lambo.runner.execution.batch.TaskOutput;
import io.lambo.runner.execution.parallel.Workers;
import io.lambo.runner.store.PartKind;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.system.threads.Threads;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/**
 * Merges small parts into large ones. Executors make the copies, and they take the place of the old
 * parts as one change, so a crash at any point loses and doubles nothing.
 */
public final class Compaction implements Closeable {
  private final StoreWriter writer;
  private final Workers workers;
  private final Consumer<String> notes;
  private final Thresholds thresholds;
  private @Nullable Future<Boolean> round;
  private @Nullable ExecutorService background;
  private int commits;

  /**
   * When to merge, and how much.
   *
   * @param smallBytes a part of fewer bytes is small, and a merged one has less than twice as many
   * @param tolerated the number of small parts up to which nothing is merged
   * @param perCopy the most parts that one task merges
   * @param interval the commits between two rounds, while a job runs
   */
  public record Thresholds(long smallBytes, int tolerated, int perCopy, int interval) {
    /** The thresholds that lambo uses. */
    public static final Thresholds USUAL = new Thresholds(32 << 20, 100, 100, 1_000);
  }

  /** Prepares to merge the parts of this writer's directory. */
  public Compaction(
      StoreWriter writer, Workers workers, Consumer<String> notes, Thresholds thresholds) {
    this.writer = writer;
    this.workers = workers;
    this.notes = notes;
    this.thresholds = thresholds;
  }

  /**
   * Counts a commit, and after enough commits starts a round of merging in the background.
   *
   * @throws IOException if the round before it failed
   */
  public synchronized void committed() throws IOException {
    if (++commits >= thresholds.interval() && (round == null || round.isDone())) {
      // Throw if the last round failed: it may have left parts hidden, which the next would unhide.
      close();
      commits = 0;
      background = Threads.inBackground();
      round = background.submit(this::round);
    }
  }

  /** Waits for the round in the background. */
  @Override
  public synchronized void close() throws IOException {
    if (background != null && round != null) {
      Threads.close(background);
      Threads.result(round);
    }
  }

  /** Merges until few small files are left. */
  public void finish() throws IOException {
    close();
    for (boolean merged = true; merged; ) {
      merged = round();
    }
  }

  /** Does one round of merging, and returns whether it merged anything. */
  private boolean round() throws IOException {
    Snapshot snapshot = writer.snapshot();
    Map<String, Long> small = new TreeMap<>();
    snapshot
        .parts()
        .forEach(
            (part, files) ->
                small.put(part, files.values().stream().mapToLong(FileStatus::getLen).sum()));
    small.values().removeIf(bytes -> bytes >= thresholds.smallBytes());
    if (small.size() <= thresholds.tolerated()) {
      return false;
    }
    List<String> old = new ArrayList<>();
    List<PartCopy> copies = new ArrayList<>();
    for (PartKind kind : PartKind.values()) {
      for (List<String> group : groups(small, kind)) {
        old.addAll(group);
        copies.add(PartCopy.of(writer, snapshot, group));
      }
    }
    List<TaskOutput> fresh = new ArrayList<>();
    try {
      fresh.addAll(PartCopy.makeAll(copies, workers));
    } catch (Exception e) {
      // Spark throws its checked exceptions undeclared. Nothing has changed, and the runs matter
      // more.
      notes.accept("Small files were left unmerged: " + Causes.line(e));
      return false;
    }
    writer.exchange(old, fresh, UnaryOperator.identity());
    return !old.isEmpty();
  }

  /** Packs the files of one kind into groups of two or more. */
  private List<List<String>> groups(Map<String, Long> files, PartKind kind) {
    List<List<String>> groups = new ArrayList<>();
    List<String> group = new ArrayList<>();
    long bytes = 0;
    for (Map.Entry<String, Long> file : files.entrySet()) {
      if (PartKind.ofPart(file.getKey()) == kind) {
        group.add(file.getKey());
        bytes += file.getValue();
        if (bytes >= thresholds.smallBytes() || group.size() == thresholds.perCopy()) {
          groups.add(group);
          group = new ArrayList<>();
          bytes = 0;
        }
      }
    }
    if (group.size() > 1) {
      groups.add(group);
    }
    return groups;
  }
}
