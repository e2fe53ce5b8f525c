package io.lambo.runner.store;

import io.lambo.runner.execution.Receipt;
import io.lambo.runner.execution.RunRow;
import io.lambo.runner.execution.Staging;
import io.lambo.runner.experiment.RunKey;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/**
 * The one writer of a results directory. Every file is written aside and then renamed, in an order
 * that leaves a valid directory wherever it is cut off.
 */
public final class ResultsWriter implements Closeable {
  private static final String LOCKS = "locks";

  private final Folder folder;
  private final Lock lock;
  private final Folder staging;

  private ResultsWriter(Folder folder, Lock lock) {
    this.folder = folder;
    this.lock = lock;
    staging = folder.child(Results.WORK).child(lock.id());
  }

  /** Locks the directory, and clears away what a dead writer left uncommitted. */
  public static ResultsWriter open(Folder folder, Consumer<String> notes)
      throws IOException, InterruptedException {
    Results.openOrEmpty(folder);
    Folder locks = folder.child(Results.WORK).child(LOCKS);
    locks.make();
    ResultsWriter writer = new ResultsWriter(folder, Lock.acquire(locks, Lock.SILENCE, notes));
    try {
      writer.recover();
      return writer;
    } catch (IOException | RuntimeException e) {
      writer.close();
      throw e;
    }
  }

  /** Returns the directory as it stands. */
  public Results results() throws IOException {
    return Results.openOrEmpty(folder);
  }

  /** Replaces the manifest, if it differs. */
  public void save(Manifest manifest) throws IOException {
    if (manifest.equals(results().manifest())) {
      return;
    }
    lock.check();
    staging.writeDurably(Results.MANIFEST, ManifestJson.write(manifest));
    staging.move(Results.MANIFEST, folder, Results.NEXT_MANIFEST);
    installNextManifest();
  }

  /** Returns the staging folder for executors. */
  public Staging staging(JavaSparkContext spark) {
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

  /** Deletes scores and profiles, so that no outside reader finds them out of date. */
  public void dropScores() throws IOException {
    lock.check();
    folder.delete(Table.PROFILES.label());
    folder.delete(Table.SCORES.label());
  }

  /** Forgets that these runs ended in error, which leaves them missing. */
  public void dropErrors(Collection<RunKey> runs) throws IOException {
    Set<RunKey> retried = new HashSet<>(runs);
    Results results = results();
    for (Path file : results.files(Table.RUNS)) {
      if (file.getName().startsWith(Results.ERRORS)) {
        List<RunRow> rows = new ArrayList<>(results.runsIn(file));
        if (rows.removeIf(row -> retried.contains(row.key()))) {
          lock.check();
          folder.child(Table.RUNS.label()).delete(file.getName());
          commitErrors(UUID.randomUUID().toString(), rows);
        }
      }
    }
  }

  /** Commits what a task staged. */
  public void commit(Receipt receipt) throws IOException {
    if (receipt.written() > 0) {
      commit(receipt.id());
    }
    commitErrors(receipt.id(), receipt.errors());
  }

  /** Commits a staged part. */
  public void commit(String id) throws IOException {
    lock.check();
    for (Table table : StagedPart.TABLES) {
      String staged = StagedPart.fileName(table, id);
      if (table != Table.NEWTON_ERRORS || staging.fs().exists(staging.file(staged))) {
        staging.move(staged, folder.child(table.label()), Results.PART + id + ".parquet");
      }
    }
  }

  /**
   * Replaces some parts by staged ones, and the manifest with them, as one change. The manifest
   * hides the new files while they move in, and then the old ones while those are deleted.
   */
  void exchange(Collection<String> old, List<Receipt> fresh, Manifest after) throws IOException {
    if (old.isEmpty() && fresh.isEmpty()) {
      save(after);
      return;
    }
    List<String> names =
        fresh.stream()
            .flatMap(
                each ->
                    Stream.of(Results.PART, Results.ERRORS)
                        .map(kind -> kind + each.id() + ".parquet"))
            .toList();
    save(results().manifest().hiding(names));
    dropScores();
    for (Receipt receipt : fresh) {
      commit(receipt);
    }
    save(after.hiding(old));
    deleteHidden();
  }

  URI stagingUri() {
    return staging.path().toUri();
  }

  /** Takes the one Parquet file in a scratch folder as the scores or profiles of these results. */
  public void commitScored(Table table, Folder written, Results results) throws IOException {
    List<String> files =
        written.names().stream().filter(name -> name.matches("part-.*\\.parquet")).toList();
    if (files.size() != 1) {
      throw new IOException("expected one file in " + written + ", and found " + files);
    }
    lock.check();
    written.move(files.get(0), folder.child(table.label()), results.scoredName());
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      folder.child(Results.WORK).delete(lock.id());
    }
  }

  /** Errors stand in files of their own, so that a retry need not rewrite finished runs. */
  private void commitErrors(String id, List<RunRow> errors) throws IOException {
    if (errors.isEmpty()) {
      return;
    }
    String name = Results.ERRORS + id + ".parquet";
    try (TableWriter writer = new TableWriter(Table.RUNS, staging, name)) {
      for (RunRow row : errors) {
        writer.add(row);
      }
    }
    lock.check();
    staging.move(name, folder.child(Table.RUNS.label()), name);
  }

  /** HDFS does not rename over a file. Readers take the next manifest while there is no other. */
  private void installNextManifest() throws IOException {
    if (!folder.isLocal()) {
      folder.delete(Results.MANIFEST);
    }
    folder.move(Results.NEXT_MANIFEST, folder, Results.MANIFEST);
  }

  /** A file in runs goes first, since it is what commits the others. */
  private void deleteHidden() throws IOException {
    Manifest manifest = results().manifest();
    for (String name : manifest.hidden()) {
      lock.check();
      for (Table table : List.of(Table.RUNS, Table.TRACES, Table.NEWTON_ERRORS)) {
        if (folder.fs().exists(folder.child(table.label()).file(name))) {
          folder.child(table.label()).delete(name);
        }
      }
    }
    save(manifest.hiding(List.of()));
  }

  private void recover() throws IOException {
    Folder work = folder.child(Results.WORK);
    for (String name : work.names()) {
      if (!name.equals(LOCKS)) {
        work.delete(name);
      }
    }
    staging.make();
    if (folder.names().contains(Results.NEXT_MANIFEST)) {
      installNextManifest();
    }
    deleteHidden();
    Set<String> committed = new HashSet<>(folder.child(Table.RUNS.label()).names());
    for (Table table : StagedPart.TABLES) {
      for (String name : folder.child(table.label()).names()) {
        if (name.startsWith(Results.PART) && !committed.contains(name)) {
          folder.child(table.label()).delete(name);
        }
      }
    }
  }
}
