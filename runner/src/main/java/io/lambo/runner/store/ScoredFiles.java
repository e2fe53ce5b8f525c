package io.lambo.runner.store;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;

/**
 * Names the files of a scored table. A name holds the fingerprint of what was scored and the number
 * of files, so a table that is out of date or incomplete is never taken for the current one.
 */
final class ScoredFiles {
  private static final String PREFIX = "scored-";

  private ScoredFiles() {}

  /** Returns the names of a table's files in order, given how many files it has. */
  static List<String> names(String fingerprint, int files) {
    return IntStream.rangeClosed(1, files)
        .mapToObj(
            file -> files == 1 ? "" : String.format(Locale.ROOT, "-%05d-of-%05d", file, files))
        .map(place -> PREFIX + fingerprint + place + ".parquet")
        .toList();
  }

  /** Whether a file has the name of a scored table's file, whether up to date or not. */
  static boolean isName(String file) {
    return file.matches(PREFIX + "\\p{XDigit}+(-\\d+-of-\\d+)?\\.parquet");
  }

  /** Returns a table's current files in order if a listing has them all, and else none. */
  static List<FileStatus> among(List<FileStatus> listed, String fingerprint) {
    List<FileStatus> found =
        listed.stream()
            .filter(file -> file.getPath().getName().startsWith(PREFIX + fingerprint))
            .sorted()
            .toList();
    List<String> names = found.stream().map(file -> file.getPath().getName()).toList();
    return names.equals(names(fingerprint, names.size())) ? found : List.of();
  }
}
