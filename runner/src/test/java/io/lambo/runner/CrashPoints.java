package io.lambo.runner;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.execution.parallel.Work;
import io.lambo.runner.execution.parallel.Workers;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.Table;
import io.lambo.runner.store.manifest.ManifestJson;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.system.threads.Threads;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;

/** Cuts a change off before each of its writes in turn. */
public final class CrashPoints {
  private static final Configuration HADOOP = new Configuration();

  public static final Workers WORKERS =
      new Workers() {
        @Override
        public <T extends Serializable, R extends Serializable> List<R> map(
            String description, List<T> items, Work<T, R> work) throws IOException {
          return Threads.mapOnEachCore(items, item -> work.apply(item, HADOOP));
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
    try (StoreWriter writer = StoreWriter.open(faulty(directory), note -> {})) {
      change.apply(writer);
    }
  }

  /** Returns a directory whose writes can be cut off. */
  public static Folder faulty(Path directory) throws IOException {
    return Folder.of("faulty:" + directory, HADOOP);
  }

  /**
   * Asserts that each cut shows the runs as before, as after, or as in one of some states between,
   * to lambo and to an outside reader, and that the change then gives the same tables as when it
   * was not cut. Returns that directory.
   */
  public static Path check(Path old, Change change, List<List<String>> between) throws Exception {
    Path unbroken = Stored.copy(old, old.resolveSibling("unbroken"));
    apply(unbroken, change);
    List<List<String>> allowed = new ArrayList<>(between);
    allowed.addAll(List.of(runs(old), runs(unbroken)));
    List<Object> expected = contents(unbroken);
    List<Map<Table, List<String>>> whole =
        List.of(OutsideReader.tables(old), OutsideReader.tables(unbroken));
    int cut = 0;
    for (boolean finished = false; !finished; cut++) {
      Path directory = Stored.copy(old, old.resolveSibling("cut" + cut));
      finished = survives(directory, change, cut);
      assertThat(runs(directory)).isIn(allowed);
      if (!between.contains(runs(directory))) {
        OutsideReader.assertReadsOneOf(directory, whole);
      }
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
        kept(directory),
        undated(directory));
  }

  /** Returns the runs of all versions. */
  public static List<String> kept(Path directory) throws IOException {
    List<String> runs = new ArrayList<>();
    Snapshot.open(Stored.folder(directory))
        .forEachKeptRun((id, run) -> runs.add(id + " " + run.leastValue()));
    return runs.stream().sorted().toList();
  }

  /** Returns the manifest without the times at which versions began. */
  public static String undated(Path directory) throws IOException {
    return ManifestJson.write(Snapshot.manifestOf(Stored.folder(directory)))
        .replaceAll("\"began\".*", "");
  }

  /** Makes the change, cut off after some writes, and returns whether it finished. */
  public static boolean survives(Path directory, Change change, int writes)
      throws InterruptedException {
    AtomicInteger allowed = new AtomicInteger(writes);
    FaultyFileSystem.fault =
        (operation, path) -> {
          // A staged file that is cut short counts for as little as one that was never made.
          boolean staged = operation.equals("close") && path.toString().contains("/_work/");
          if (!staged
              && !path.getParent().getName().equals("locks")
              && allowed.getAndDecrement() <= 0) {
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
