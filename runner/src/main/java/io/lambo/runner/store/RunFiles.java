package io.lambo.runner.store;

import io.lambo.runner.costs.Measure;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.CallCounts;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.versions.CurrentVersions;
import io.lambo.runner.versions.RunId;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads files of the table runs. A command asks for them many times, so they are kept while memory
 * allows.
 */
public final class RunFiles {
  /** The columns of a {@link RunRow}, as {@link #row} takes them. */
  public static final List<String> COLUMNS =
      Stream.concat(
              Stream.of(
                  "status",
                  "message",
                  "iterations",
                  "f_start",
                  "f_min",
                  "f_final",
                  "grad_norm",
                  "seconds",
                  "violation_start",
                  "violation"),
              Measure.COUNTS.stream().map(Measure::label))
          .toList();

  private static final int FIRST_COUNT = COLUMNS.size() - Measure.COUNTS.size();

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
        KeyedRows.withVersions(COLUMNS),
        (key, cells) -> {
          rows.runs.add(row(key, cells));
          if (!isCurrent) {
            rows.earlier.add(KeyedRows.earlierRun(key, cells));
          }
        });
    KEPT.put(state, new SoftReference<>(rows));
    return rows;
  }

  /** Makes a row from the cells of {@link #COLUMNS}. */
  public static RunRow row(RunKey key, @Nullable Object[] cells) {
    return new RunRow(
        key,
        String.valueOf(cells[0]),
        String.valueOf(cells[1]),
        (Integer) cells[2],
        (Double) cells[3],
        (Double) cells[4],
        (Double) cells[5],
        (Double) cells[6],
        CallCounts.of(measure -> (Long) cells[FIRST_COUNT + measure.place()]),
        (Double) cells[7],
        (Double) cells[8],
        (Double) cells[9]);
  }
}
