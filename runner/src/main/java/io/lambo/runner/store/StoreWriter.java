package io.lambo.runner.store;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.batch.Staging;
import io.lambo.runner.execution.batch.TaskOutput;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.store.manifest.ManifestJson;
import io.lambo.runner.system.files.DirectoryLock;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.system.threads.Threads;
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
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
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
  private final UnfinishedMarkers markers;
  private final Set<Path> made = ConcurrentHashMap.newKeySet();

  private StoreWriter(Folder folder, DirectoryLock lock) {
    this.folder = folder;
    this.lock = lock;
    staging = folder.child(Snapshot.WORK).child(lock.id());
    markers = new UnfinishedMarkers(folder);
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

  /**
   * Starts timing the silence of any other writer's lock, so that the directory can be read while
   * the wait for a dead writer passes.
   */
  public static void prepare(Folder folder) throws IOException {
    Snapshot.manifestOf(folder);
    DirectoryLock.notice(folder.child(Snapshot.WORK).child(LOCKS));
  }

  /** Returns the directory as it stands. */
  public Snapshot snapshot() throws IOException {
    return Snapshot.locked(folder);
  }

  /** Returns the manifest as it stands. */
  public Manifest manifest() throws IOException {
    return Snapshot.manifestOf(folder);
  }

  /** Replaces the manifest, if it differs. */
  public void save(Manifest manifest) throws IOException {
    update(unused -> manifest);
  }

  /** Changes the manifest atomically. Several threads may each change a different field of it. */
  public synchronized void update(UnaryOperator<Manifest> change) throws IOException {
    Manifest stored = manifest();
    Manifest manifest = change.apply(stored);
    if (manifest.equals(stored)) {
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
  public StagedPart stage() {
    return new StagedPart(staging);
  }

  /** Returns a private folder, which is deleted when this writer closes. */
  public Folder scratch(String name) {
    return staging.child(name);
  }

  /**
   * Returns the file that tells the next writer that this one died while making runs in its own
   * JVM. Closing this writer does not delete it.
   */
  public Folder solvingFile() {
    return folder.child(Snapshot.WORK).child(SOLVING);
  }

  /** Replaces the scored tables by markers, so that no outside reader finds them out of date. */
  public void dropScores() throws IOException {
    for (Table table : Table.SCORED) {
      lock.check();
      markers.placeIfPresent(table);
      deleteFrom(folder.child(table.label()), ScoredFiles::isName);
    }
  }

  /** Deletes the scored tables of a directory that has no runs left. */
  public void removeScores() throws IOException {
    dropScores();
    Threads.forEach(Table.SCORED, markers::lift);
  }

  /** Commits what a task staged. */
  public void commit(TaskOutput output) throws IOException {
    List<String> files = output.files().isEmpty() ? stageErrors(output) : output.files();
    lock.check();
    for (PartKind kind : PartKind.values()) {
      for (Table table : Table.OF_RUNS) {
        String staged = kind.stagedName(table, output.id());
        if (files.contains(staged)) {
          moveIn(staged, kind.folder(folder, table), kind.partName(output.id()));
        }
      }
    }
  }

  /**
   * Replaces some parts by staged ones, and the manifest with them, as one change. The manifest
   * hides the new files while they move in, and then the old ones while those are deleted. Outside
   * readers know nothing of the manifest, so the tables are marked meanwhile.
   */
  public void exchange(
      Collection<String> old, List<TaskOutput> fresh, UnaryOperator<Manifest> change)
      throws IOException {
    if (old.isEmpty() && fresh.isEmpty()) {
      update(change);
      return;
    }
    List<String> names =
        fresh.stream()
            .flatMap(each -> Stream.of(PartKind.values()).map(kind -> kind.partName(each.id())))
            .toList();
    update(stored -> stored.hiding(names));
    dropScores();
    Threads.forEach(
        Table.OF_RUNS,
        table -> {
          if (fresh.stream().anyMatch(each -> hasFileIn(table, each))) {
            markers.place(table);
          } else {
            markers.placeIfHolding(table, Set.copyOf(old));
          }
        });
    Threads.forEach(fresh, this::commit);
    update(stored -> change.apply(stored).hiding(old));
    finishExchange();
  }

  public Configuration hadoop() {
    return folder.fs().getConf();
  }

  public URI stagingUri() {
    return staging.path().toUri();
  }

  /** Moves staged files in as a scored table of this snapshot. It is marked until all are there. */
  public void commitScored(Table table, List<Path> staged, Snapshot snapshot) throws IOException {
    lock.check();
    folder.child(table.label()).make();
    if (staged.size() > 1) {
      markers.place(table);
    }
    move(
        staged,
        folder.child(table.label()),
        ScoredFiles.names(snapshot.fingerprint(), staged.size()));
    markers.lift(table);
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      folder.child(Snapshot.WORK).delete(lock.id());
    }
  }

  private void move(List<Path> files, Folder to, List<String> names) throws IOException {
    Threads.forEach(
        IntStream.range(0, files.size()).boxed().toList(),
        i ->
            new Folder(folder.fs(), files.get(i).getParent())
                .moveInto(files.get(i).getName(), to, names.get(i)));
  }

  private List<String> stageErrors(TaskOutput output) throws IOException {
    try (StagedPart part = new StagedPart(staging, output.id())) {
      for (RunRow row : output.errors()) {
        part.add(row);
      }
      return part.files();
    }
  }

  private void moveIn(String staged, Folder target, String name) throws IOException {
    if (!made.contains(target.path())) {
      target.make();
      made.add(target.path());
    }
    staging.moveInto(staged, target, name);
  }

  /**
   * Renames the next manifest into place. HDFS does not rename over a file, so unless the folder is
   * local the old manifest is deleted first, and readers use the next one meanwhile.
   */
  private void installNextManifest() throws IOException {
    if (!folder.isLocal()) {
      folder.delete(Snapshot.MANIFEST);
    }
    folder.move(Snapshot.NEXT_MANIFEST, folder, Snapshot.MANIFEST);
  }

  private static boolean hasFileIn(Table table, TaskOutput output) {
    // An output without files holds only errors, whose rows the driver writes to the table runs.
    return output.files().isEmpty()
        ? table == Table.RUNS
        : Stream.of(PartKind.values())
            .filter(PartKind::isCurrent)
            .anyMatch(kind -> output.files().contains(kind.stagedName(table, output.id())));
  }

  /** Deletes the hidden parts. A file in runs goes first, since it is what commits the others. */
  private void finishExchange() throws IOException {
    Set<String> hidden = manifest().hidden();
    if (!hidden.isEmpty()) {
      for (PartKind place : Listing.places(folder)) {
        deleteFrom(place.folder(folder, Table.RUNS), hidden::contains);
        deleteBesideRuns(place, hidden::contains);
      }
      update(stored -> stored.hiding(List.of()));
    }
    lock.check();
    Threads.forEach(Table.OF_RUNS, markers::lift);
    made.clear();
  }

  private void deleteBesideRuns(PartKind place, Predicate<String> unwanted) throws IOException {
    for (Table table : Table.OF_RUNS) {
      if (table != Table.RUNS) {
        deleteFrom(place.folder(folder, table), unwanted);
      }
    }
  }

  private void deleteFrom(Folder files, Predicate<String> unwanted) throws IOException {
    List<String> names = files.names().stream().filter(unwanted).toList();
    lock.check();
    Threads.forEach(names, files::delete);
  }

  private void recover() throws IOException {
    // A stray file may be the only copy of a part, whose other files would then seem uncommitted.
    List<String> strays = new Damage(snapshot()).strayFiles();
    if (!strays.isEmpty()) {
      throw new BadInput(strays.stream().map(stray -> folder + ": " + stray).toList());
    }
    Folder work = folder.child(Snapshot.WORK);
    for (String name : work.names()) {
      if (!name.equals(LOCKS) && !name.equals(SOLVING)) {
        work.delete(name);
      }
    }
    staging.make();
    // Keep the manifest that readers would use: the installed one, or else the next.
    if (folder.names().contains(Snapshot.MANIFEST)) {
      folder.delete(Snapshot.NEXT_MANIFEST);
    } else if (folder.names().contains(Snapshot.NEXT_MANIFEST)) {
      installNextManifest();
    }
    finishExchange();
    for (PartKind place : Listing.places(folder)) {
      Set<String> committed = new HashSet<>(place.folder(folder, Table.RUNS).names());
      deleteBesideRuns(place, name -> PartKind.of(name).isPresent() && !committed.contains(name));
    }
  }
}
