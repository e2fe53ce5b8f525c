package io.lambo.runner;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.execution.Workers;
import io.lambo.runner.files.Folder;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StoreWriter;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;

/** Cuts a change off before each of its writes in turn. */
public final class CrashPoints {
  private static final Configuration HADOOP = new Configuration();

  /** Works in this thread. */
  public static final Workers WORKERS =
      new Workers() {
        @Override
        public <T extends Serializable, R extends Serializable> List<R> map(
            List<T> items, Work<T, R> work) throws IOException {
          List<R> answers = new ArrayList<>();
          for (T item : items) {
            answers.add(work.apply(item, HADOOP));
          }
          return answers;
        }
      };

  static {
    HADOOP.setClass(FaultyFileSystem.KEY, FaultyFileSystem.class, FileSystem.class);
  }

  private CrashPoints() {}

  /** A change under the lock. */
  public interface Change {
    void apply(StoreWriter writer) throws IOException;
  }

  /** Makes the change, uncut. */
  public static void apply(Path directory, Change change) throws IOException, InterruptedException {
    try (StoreWriter writer =
        StoreWriter.open(Folder.of("faulty:" + directory, HADOOP), note -> {})) {
      change.apply(writer);
    }
  }

  /**
   * Asserts that each cut shows the runs as before, as after, or as in one of some states between,
   * and that the change then gives the same tables as when it was not cut. Returns that directory.
   */
  public static Path check(Path old, Change change, List<List<String>> between) throws Exception {
    Path unbroken = Stored.copy(old, old.resolveSibling("unbroken"));
    apply(unbroken, change);
    List<List<String>> allowed = new ArrayList<>(between);
    allowed.addAll(List.of(runs(old), runs(unbroken)));
    List<Object> expected = contents(unbroken);
    int cut = 0;
    for (boolean finished = false; !finished; cut++) {
      Path directory = Stored.copy(old, old.resolveSibling("cut" + cut));
      finished = survives(directory, change, cut);
      assertThat(runs(directory)).isIn(allowed);
      apply(directory, change);
      assertThat(contents(directory)).isEqualTo(expected);
    }
    assertThat(cut).isGreaterThan(20);
    return unbroken;
  }

  /** Returns the runs that lambo's own readers see. */
  public static List<String> runs(Path directory) throws IOException {
    List<String> runs = new ArrayList<>();
    Snapshot.open(Stored.folder(directory))
        .forEachRun(run -> runs.add(" " + run.key() + run.leastValue()));
    return runs.stream().sorted().toList();
  }

  private static List<Object> contents(Path directory) throws IOException {
    return List.of(
        Stored.rows(directory, "runs"),
        Stored.rows(directory, "traces"),
        Stored.rows(directory, "newton_errors"),
        Stored.rows(directory, "points"),
        Stored.rows(directory, "metrics"),
        Snapshot.open(Stored.folder(directory)).manifest());
  }

  private static boolean survives(Path directory, Change change, int writes)
      throws InterruptedException {
    AtomicInteger allowed = new AtomicInteger(writes);
    FaultyFileSystem.fault =
        (operation, path) -> {
          if (!path.getParent().getName().equals("locks") && allowed.getAndDecrement() <= 0) {
            throw new IOException("cut");
          }
        };
    try {
      apply(directory, change);
      return true;
    } catch (IOException e) {
      assertThat(e).hasMessage("cut");
      return false;
    } finally {
      FaultyFileSystem.fault = (operation, path) -> {};
    }
  }
}
