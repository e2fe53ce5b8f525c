package io.lambo.runner.store;

import io.lambo.runner.execution.batch.Staging;
import io.lambo.runner.execution.batch.TaskOutput;
import io.lambo.runner.files.DirectoryLock;
import io.lambo.runner.files.Folder;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.store.manifest.ManifestJson;
import io.lambo.runner.threads.Threads;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/**
 * The one writer of a results directory. Every file is written aside and then renamed, in an order
 * that leaves a valid directory wherever it is cut off. Many threads may commit at once, beside one
 * that exchanges parts.
 */
public final class StoreWriter implements Closeable {
  private static final String LOCKS = "locks";
  private static final String SOLVING = "solving";

  private final Folder folder;
  private final DirectoryLock lock;
  private final Folder staging;
  private final Set<Table> made = ConcurrentHashMap.newKeySet();

  private StoreWriter(Folder folder, DirectoryLock lock) {
    this.folder = folder;
    this.lock = lock;
    staging = folder.child(Snapshot.WORK).child(lock.id());
  }

  /** Locks the directory, and clears away what a dead writer left uncommitted. */
  public static StoreWriter open(Folder folder, Consumer<String> notes)
      throws IOException, InterruptedException {
    Snapshot.manifestOf(folder);
    Folder locks = folder.child(Snapshot.WORK).child(LOCKS);
    locks.make();
    StoreWriter writer =
        new StoreWriter(folder, DirectoryLock.acquire(locks, DirectoryLock.SILENCE, notes));
    try {
      writer.recover();
      return writer;
    } catch (IOException | RuntimeException e) {
      writer.close();
      throw e;
    }
  }

  /** Starts the wait for a dead writer's lock, so that the directory can be read meanwhile. */
  public static void prepare(Folder folder) throws IOException {
    Snapshot.manifestOf(folder);
    DirectoryLock.notice(folder.child(Snapshot.WORK).child(LOCKS));
  }

  /** Returns the directory as it stands. */
  public Snapshot snapshot() throws IOException {
    return Snapshot.locked(folder);
  }

  /** Replaces the manifest, if it differs. */
  public void save(Manifest manifest) throws IOException {
    if (manifest.equals(Snapshot.manifestOf(folder))) {
      return;
    }
    lock.check();
    staging.writeDurably(Snapshot.MANIFEST, ManifestJson.write(manifest));
    staging.move(Snapshot.MANIFEST, folder, Snapshot.NEXT_MANIFEST);
    installNextManifest();
  }

  /** Returns the staging folder for executors. */
  public Staging staging(JavaSparkContext spark) throws IOException {
    staging.write(StagingArea.ANCHOR, new byte[0]);
    return new StagingArea(
        staging.path().toUri(),
        spark.broadcast(new SerializableConfiguration(folder.fs().getConf())));
  }

  /** Opens a part that the driver writes itself. */
  public StagedPart stage(String id) {
    return new StagedPart(staging, id);
  }

  /** Returns a private folder, which is deleted when this writer closes. */
  public Folder scratch(String name) {
    return staging.child(name);
  }

  /**
   * Returns a file that outlives this writer, for word to the next that it was solving in its own
   * JVM.
   */
  public Folder solvingFile() {
    return folder.child(Snapshot.WORK).child(SOLVING);
  }

  /** Deletes the scored tables, so that no outside reader finds them out of date. */
  public void dropScores() throws IOException {
    lock.check();
    for (Table table : Table.SCORED) {
      Folder files = folder.child(table.label());
      List<String> names = files.names();
      List<String> ours = names.stream().filter(name -> name.startsWith(Snapshot.SCORED)).toList();
      // Formats 1 and 2 had no table instances, so a folder of that name may hold the user's files.
      if (table != Table.INSTANCES || ours.size() == names.size()) {
        folder.delete(table.label());
      } else {
        Threads.forEach(ours, files::delete);
      }
    }
  }

  /** Commits what a task staged. */
  public void commit(TaskOutput output) throws IOException {
    List<String> files = output.files().isEmpty() ? stageErrors(output) : output.files();
    lock.check();
    for (String kind : Snapshot.KINDS) {
      for (Table table : Table.OF_RUNS) {
        String staged = StagedPart.stagedName(table, kind, output.id());
        if (files.contains(staged)) {
          moveIn(staged, table, StagedPart.partName(kind, output.id()));
        }
      }
    }
  }

  /**
   * Replaces some parts by staged ones, and the manifest with them, as one change. The manifest
   * hides the new files while they move in, and then the old ones while those are deleted.
   */
  void exchange(Collection<String> old, List<TaskOutput> fresh, Manifest after) throws IOException {
    if (old.isEmpty() && fresh.isEmpty()) {
      save(after);
      return;
    }
    List<String> names =
        fresh.stream()
            .flatMap(
                each -> Snapshot.KINDS.stream().map(kind -> StagedPart.partName(kind, each.id())))
            .toList();
    save(Snapshot.manifestOf(folder).hiding(names));
    dropScores();
    Threads.forEach(fresh, this::commit);
    save(after.hiding(old));
    deleteHidden();
  }

  URI stagingUri() {
    return staging.path().toUri();
  }

  /** Takes the one Parquet file in a scratch folder as a scored table of this snapshot. */
  public void commitScored(Table table, Folder written, Snapshot snapshot) throws IOException {
    List<String> files =
        written.names().stream().filter(name -> name.matches("part-.*\\.parquet")).toList();
    if (files.size() != 1) {
      throw new IOException("expected one file in " + written + ", and found " + files);
    }
    lock.check();
    written.move(files.get(0), folder.child(table.label()), snapshot.scoredName());
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      folder.child(Snapshot.WORK).delete(lock.id());
    }
  }

  private List<String> stageErrors(TaskOutput output) throws IOException {
    try (StagedPart part = stage(output.id())) {
      for (RunRow row : output.errors()) {
        part.add(row);
      }
      return part.files();
    }
  }

  private void moveIn(String staged, Table table, String name) throws IOException {
    Folder target = folder.child(table.label());
    if (!made.contains(table)) {
      target.make();
      made.add(table);
    }
    staging.moveInto(staged, target, name);
  }

  /** HDFS does not rename over a file. Readers take the next manifest while there is no other. */
  private void installNextManifest() throws IOException {
    if (!folder.isLocal()) {
      folder.delete(Snapshot.MANIFEST);
    }
    folder.move(Snapshot.NEXT_MANIFEST, folder, Snapshot.MANIFEST);
  }

  /** A file in runs goes first, since it is what commits the others. */
  private void deleteHidden() throws IOException {
    Manifest manifest = Snapshot.manifestOf(folder);
    if (manifest.hidden().isEmpty()) {
      return;
    }
    deleteFrom(Table.RUNS, manifest.hidden()::contains);
    deleteBesideRuns(manifest.hidden()::contains);
    save(manifest.hiding(List.of()));
  }

  private void deleteBesideRuns(Predicate<String> unwanted) throws IOException {
    for (Table table : Table.OF_RUNS) {
      if (table != Table.RUNS) {
        deleteFrom(table, unwanted);
      }
    }
  }

  private void deleteFrom(Table table, Predicate<String> unwanted) throws IOException {
    Folder files = folder.child(table.label());
    List<String> names = files.names().stream().filter(unwanted).toList();
    lock.check();
    Threads.forEach(names, files::delete);
  }

  private void recover() throws IOException {
    Folder work = folder.child(Snapshot.WORK);
    for (String name : work.names()) {
      if (!name.equals(LOCKS) && !name.equals(SOLVING)) {
        work.delete(name);
      }
    }
    staging.make();
    if (folder.names().contains(Snapshot.NEXT_MANIFEST)) {
      installNextManifest();
    }
    deleteHidden();
    Set<String> committed = new HashSet<>(folder.child(Table.RUNS.label()).names());
    deleteBesideRuns(
        name -> Snapshot.KINDS.stream().anyMatch(name::startsWith) && !committed.contains(name));
  }
}
