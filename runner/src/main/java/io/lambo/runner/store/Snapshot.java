package io.lambo.runner.store;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.CurrentVersions;
import io.lambo.runner.recording.versions.RunId;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.store.manifest.ManifestJson;
import io.lambo.runner.store.manifest.OldFormats;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.system.threads.Threads;
import io.lambo.runner.text.Digest;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * A results directory as it stood at one moment: its manifest and its committed files. Reading
 * takes no lock and changes nothing. A method speaks of the current runs unless it says otherwise.
 */
public final class Snapshot {
  /** The folder with the reference runs, which is a results directory itself. */
  public static final String REFERENCES = "_references";

  static final String MANIFEST = "manifest.json";
  static final String NEXT_MANIFEST = "_manifest.next";
  static final String WORK = "_work";

  /** What file managers and Hadoop leave in a folder that is otherwise empty. */
  private static final Set<String> IGNORED_FILES =
      Set.of(WORK, ".DS_Store", "Thumbs.db", "desktop.ini", "lost+found");

  private static final int MOST_LISTINGS = 20;
  private static final int FILES_AT_ONCE = 1_000;

  private final Folder folder;
  private final Manifest manifest;
  private final Listing listing;
  private final CurrentVersions current;
  private final Map<Table, List<FileStatus>> files = new EnumMap<>(Table.class);

  private Snapshot(Folder folder, Manifest manifest) throws IOException {
    this.folder = folder;
    this.manifest = manifest;
    listing = new Listing(folder, manifest.hidden());
    current = manifest.history().current();
    Table.OF_RUNS.forEach(table -> files.put(table, filesOf(table, PartKind::isCurrent)));
    String fingerprint = fingerprint();
    listing.scored.forEach((table, all) -> files.put(table, ScoredFiles.among(all, fingerprint)));
  }

  /** Opens a directory that holds results. */
  public static Snapshot open(Folder folder) throws IOException {
    Snapshot snapshot = openOrEmpty(folder);
    if (snapshot.manifest.writers().isEmpty()) {
      throw new BadInput("there are no results in " + folder);
    }
    return snapshot;
  }

  /** Opens a directory that holds results, is empty or does not exist, and refuses any other. */
  public static Snapshot openOrEmpty(Folder folder) throws IOException {
    for (int attempt = 0; attempt < MOST_LISTINGS; attempt++) {
      Snapshot snapshot = new Snapshot(folder, manifestOf(folder));
      if (snapshot.isConsistent()) {
        return snapshot.checked();
      }
    }
    throw new IOException("the files of " + folder + " keep being replaced; try again");
  }

  /** Opens a directory for the holder of its lock. No other writer can replace files meanwhile. */
  static Snapshot locked(Folder folder) throws IOException {
    return new Snapshot(folder, manifestOf(folder)).checked();
  }

  /** Returns the manifest alone, and refuses a directory that is not lambo's. */
  public static Manifest manifestOf(Folder folder) throws IOException {
    if (folder.fs().exists(folder.path()) && !folder.isDirectory()) {
      throw new BadInput(folder + " is a file, not a directory");
    }
    // A writer may be between deleting the old manifest and renaming the new one.
    for (String name : List.of(MANIFEST, NEXT_MANIFEST, MANIFEST)) {
      Optional<String> json = folder.read(name);
      if (json.isPresent()) {
        return ManifestJson.read(json.get(), folder);
      }
    }
    List<String> others =
        folder.names().stream().filter(name -> !IGNORED_FILES.contains(name)).toList();
    if (!others.isEmpty()) {
      throw new BadInput(
          folder
              + " is not a lambo results directory: it holds '"
              + others.get(0)
              + "' and no "
              + MANIFEST);
    }
    return Manifest.empty().withColumns(Table.digestOfColumns());
  }

  /** Returns where a directory keeps what is unfinished. Its next writer clears it. */
  public static Folder workFolder(Folder directory) {
    return directory.child(WORK);
  }

  /** Returns the directory. */
  public Folder folder() {
    return folder;
  }

  /** Returns the manifest. */
  public Manifest manifest() {
    return manifest;
  }

  /** Returns the numbers of the versions whose runs are in the tables. */
  public CurrentVersions current() {
    return current;
  }

  /** Returns a table's committed files. The scored tables have none while they are out of date. */
  public List<Path> files(Table table) {
    return files.getOrDefault(table, List.of()).stream().map(FileStatus::getPath).toList();
  }

  /** Returns the files of each committed part by its name, for earlier versions too. */
  public Map<String, Map<Table, FileStatus>> parts() {
    return Collections.unmodifiableMap(listing.parts);
  }

  /** Returns the size of a table's committed files. */
  public long bytes(Table table) {
    return files.getOrDefault(table, List.of()).stream().mapToLong(FileStatus::getLen).sum();
  }

  /** Whether the stored scores and profiles cover exactly these runs, under the current scoring. */
  public boolean isScored() {
    return !files(Table.SCORES).isEmpty()
        && !files(Table.PROFILES).isEmpty()
        && Table.SCORED.stream().noneMatch(listing.marked::contains);
  }

  /** Returns the tables that other tools refuse to read, because a change is unfinished. */
  public Set<Table> markedTables() {
    return Collections.unmodifiableSet(listing.marked);
  }

  /** Returns the tables without a marker in which other tools find rows that lambo leaves out. */
  public Set<Table> tablesWithUncommittedRows() {
    Set<Table> tables = EnumSet.copyOf(listing.withUncommittedFiles);
    tables.removeAll(listing.marked);
    return tables;
  }

  /** Whether a writer is in the middle of a change, or was when it died. */
  public boolean isUnfinished() {
    return !listing.marked.isEmpty()
        || !tablesWithUncommittedRows().isEmpty()
        || !manifest.hidden().isEmpty();
  }

  /** Returns a digest that changes whenever the runs, the known best values or the scoring do. */
  public String fingerprint() {
    Digest digest = new Digest().add(OldFormats.nameOf(manifest.scoring()));
    manifest.history().bestValues().forEach((problem, values) -> digest.add(problem + values));
    files(Table.RUNS).forEach(file -> digest.add(file.getName()));
    return digest.hex();
  }

  /** Whether another snapshot of the directory has the same parts and the same manifest. */
  public boolean isSameAs(Snapshot other) {
    return parts().keySet().equals(other.parts().keySet()) && manifest.equals(other.manifest);
  }

  /** Streams the table runs. */
  public void forEachRun(Consumer<RunRow> sink) throws IOException {
    read(filesOf(Table.RUNS, PartKind::isCurrent), rows -> rows.runs().forEach(sink));
  }

  /** Streams the runs of all versions. */
  public void forEachKeptRun(BiConsumer<RunId, RunRow> sink) throws IOException {
    read(filesOf(Table.RUNS, kind -> true), rows -> rows.forEach(current, sink));
  }

  /** Returns the runs that the tables would have if these versions were current. */
  public List<RunRow> runsOf(CurrentVersions versions) throws IOException {
    List<RunRow> runs = new ArrayList<>();
    if (versions.equals(current)) {
      forEachRun(runs::add);
    } else {
      forEachKeptRun(
          (id, run) -> {
            if (versions.contains(id)) {
              runs.add(run);
            }
          });
    }
    return runs;
  }

  /** Returns the runs that ended in error. */
  public List<RunRow> errors() throws IOException {
    List<RunRow> errors = new ArrayList<>();
    read(filesOf(Table.RUNS, PartKind.ERRORS::equals), rows -> errors.addAll(rows.runs()));
    return errors;
  }

  /** Returns the key of every run, those that ended in error too. */
  public Set<RunKey> keys() throws IOException {
    Set<RunKey> keys = new HashSet<>();
    forEachRun(run -> keys.add(run.key()));
    return keys;
  }

  /** Returns the runs of any one part. */
  public List<RunId> runsIn(String part) throws IOException {
    List<RunId> runs = new ArrayList<>();
    FileStatus file = Objects.requireNonNull(parts().get(part)).get(Table.RUNS);
    rowsIn(Objects.requireNonNull(file)).forEach(current, (id, run) -> runs.add(id));
    return runs;
  }

  Listing listing() {
    return listing;
  }

  private List<FileStatus> filesOf(Table table, Predicate<PartKind> wanted) {
    return listing.parts.entrySet().stream()
        .filter(part -> wanted.test(PartKind.ofPart(part.getKey())))
        .flatMap(part -> Stream.ofNullable(part.getValue().get(table)))
        .toList();
  }

  private void read(List<FileStatus> all, Consumer<RunFiles.Rows> sink) throws IOException {
    for (int from = 0; from < all.size(); from += FILES_AT_ONCE) {
      Threads.map(all.subList(from, Math.min(all.size(), from + FILES_AT_ONCE)), this::rowsIn)
          .forEach(sink);
    }
  }

  private RunFiles.Rows rowsIn(FileStatus file) throws IOException {
    try {
      return RunFiles.read(folder.fs(), file);
    } catch (FileNotFoundException e) {
      throw new IOException(
          "a writer replaced " + file.getPath() + " while it was read; try again");
    }
  }

  /**
   * Whether no part was replaced while this snapshot was listed. Such a listing could hold both a
   * part and its copy.
   */
  private boolean isConsistent() throws IOException {
    if (manifest.writers().isEmpty()) {
      return true;
    }
    Manifest now = manifestOf(folder);
    Set<String> stillThere = new HashSet<>();
    for (PartKind place : Listing.places(folder)) {
      stillThere.addAll(place.folder(folder, Table.RUNS).names());
    }
    return now.hidden().equals(manifest.hidden())
        && now.history().current().equals(current)
        && stillThere.containsAll(parts().keySet());
  }

  private Snapshot checked() {
    new Damage(this).refuseMissingFiles();
    return this;
  }
}
