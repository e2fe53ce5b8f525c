package io.lambo.runner.store;

import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * The files in a directory's tables, sorted into those that count and those that do not.
 *
 * <p>A part is the runs of one task, with a file of the same name in each table. It is committed
 * once its file in runs exists. Files of other parts, and those that the manifest hides, do not
 * count.
 */
final class Listing {
  /**
   * Matches the names that are not stray files: those that Windows leaves in a folder, and those
   * that other tools skip because they begin with '.' or '_'.
   */
  private static final String IGNORED = "[._].*|Thumbs\\.db|desktop\\.ini";

  /** The files of each committed part. */
  final Map<String, Map<Table, FileStatus>> parts = new TreeMap<>();

  /** The files of each scored table, whether up to date or not. */
  final Map<Table, List<FileStatus>> scored = new EnumMap<>(Table.class);

  final Set<Table> marked = EnumSet.noneOf(Table.class);
  final Set<Table> withUncommittedFiles = EnumSet.noneOf(Table.class);

  /** The files that lambo did not put there. */
  final List<Path> strays = new ArrayList<>();

  Listing(Folder directory, Set<String> hidden) throws IOException {
    // The table runs is listed first, since a part's other files are there before it is.
    for (PartKind place : places(directory)) {
      for (FileStatus file : files(place.folder(directory, Table.RUNS), Table.RUNS, place)) {
        String name = file.getPath().getName();
        if (!hidden.contains(name)) {
          parts.put(name, new EnumMap<>(Table.class));
        }
        add(file, Table.RUNS, place);
      }
      for (Table table : Table.OF_RUNS) {
        if (table != Table.RUNS) {
          files(place.folder(directory, table), table, place)
              .forEach(file -> add(file, table, place));
        }
      }
    }
    for (Table table : Table.SCORED) {
      scored.put(table, files(directory.child(table.label()), table, PartKind.FINISHED));
    }
  }

  /**
   * Returns one kind of part for each place where a directory keeps parts: the tables, and the
   * folder of earlier versions if it exists.
   */
  static List<PartKind> places(Folder directory) throws IOException {
    return directory.fs().exists(directory.file(PartKind.EARLIER_FOLDER))
        ? List.of(PartKind.FINISHED, PartKind.EARLIER_FINISHED)
        : List.of(PartKind.FINISHED);
  }

  private void add(FileStatus file, Table table, PartKind place) {
    Map<Table, FileStatus> part = parts.get(file.getPath().getName());
    if (part != null) {
      part.put(table, file);
    } else if (place.isCurrent()) {
      withUncommittedFiles.add(table);
    }
  }

  /** Returns the files of a folder that are named as a table's own, and notes the others. */
  private List<FileStatus> files(Folder folder, Table table, PartKind place) throws IOException {
    List<FileStatus> own = new ArrayList<>();
    for (FileStatus file : folder.list()) {
      String name = file.getPath().getName();
      if (Table.SCORED.contains(table)
          ? ScoredFiles.isName(name)
          : PartKind.of(name).filter(kind -> kind.isCurrent() == place.isCurrent()).isPresent()) {
        own.add(file);
      } else if (name.equals(UnfinishedMarkers.NAME)) {
        marked.add(table);
      } else if (!name.matches(IGNORED)) {
        strays.add(file.getPath());
      }
    }
    return own;
  }
}
