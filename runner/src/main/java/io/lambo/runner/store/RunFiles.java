package io.lambo.runner.store;

import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.CurrentVersions;
import io.lambo.runner.recording.versions.RunId;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Reads files of the table runs. A command asks for them many times, so they are kept while memory
 * allows.
 */
final class RunFiles {

  private static final Map<FileState, SoftReference<Rows>> KEPT = new ConcurrentHashMap<>();

  private record FileState(Path path, long bytes, long modified) {}

  /**
   * The rows of one file.
   *
   * @param earlier the id of each row if the file is of earlier versions, and else empty
   */
  record Rows(List<RunRow> runs, List<RunId> earlier) {
    void forEach(CurrentVersions current, BiConsumer<RunId, RunRow> sink) {
      for (int i = 0; i < runs.size(); i++) {
        sink.accept(
            earlier.isEmpty() ? current.run(runs.get(i).key()) : earlier.get(i), runs.get(i));
      }
    }
  }

  private RunFiles() {}

  static Rows read(FileSystem fs, FileStatus file) throws IOException {
    FileState state = new FileState(file.getPath(), file.getLen(), file.getModificationTime());
    SoftReference<Rows> kept = KEPT.get(state);
    Rows known = kept == null ? null : kept.get();
    if (known != null) {
      return known;
    }
    Rows rows = new Rows(new ArrayList<>(), new ArrayList<>());
    boolean isCurrent = PartKind.ofPart(file.getPath().getName()).isCurrent();
    KeyedRows.forEach(
        fs,
        file,
        KeyedRows.withVersions(RunColumns.names()),
        (key, cells) -> {
          rows.runs.add(RunColumns.row(key, cells));
          if (!isCurrent) {
            rows.earlier.add(KeyedRows.earlierRun(key, cells));
          }
        });
    KEPT.put(state, new SoftReference<>(rows));
    return rows;
  }
}
