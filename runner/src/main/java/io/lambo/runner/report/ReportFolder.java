package io.lambo.runner.report;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.store.manifest.OldFormats;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.system.threads.Threads;
import io.lambo.runner.text.Digest;
import io.lambo.runner.text.Words;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The folder of a report, which may also hold the user's own files. The folder has a list of the
 * files that lambo wrote, with their digests. Only files that still match their digests are
 * replaced or deleted.
 */
public final class ReportFolder {
  /**
   * The file that lists what lambo wrote. Its first line is the report's stamp, a digest of the
   * report's inputs. Each further line is a file's digest, a space and the file's path.
   */
  private static final String LIST = "_files";

  /** The name under which a new list is written. It is read only if {@link #LIST} is missing. */
  private static final String NEXT_LIST = "_files.next";

  /**
   * The folder in which each file is written first, so that a crash leaves no partial file under
   * its final name.
   */
  private static final String UNFINISHED = "_unfinished";

  private final Folder folder;
  private final String stamp;

  /** False if a file that is not lambo's has the name of the list. */
  private final boolean isOwnList;

  /**
   * The digests of each file that lambo wrote, by path. After an interrupted report a file may have
   * two: the old and the new.
   */
  private final Map<String, Set<String>> written = new TreeMap<>();

  /** Opens a report's folder, and reads its list of files if it has one. */
  public ReportFolder(Folder folder) throws IOException {
    this.folder = folder;
    List<String> lines =
        folder
            .read(folder.fs().exists(folder.file(LIST)) ? LIST : NEXT_LIST)
            .orElse("")
            .lines()
            .toList();
    stamp = lines.isEmpty() ? "" : lines.get(0);
    isOwnList =
        stamp.matches("\\p{XDigit}*")
            && lines.stream().skip(1).allMatch(line -> line.matches("\\p{XDigit}{8,} .+"));
    // A downloaded directory may bring an untrusted list, so paths that could leave the folder are
    // ignored.
    lines.stream()
        .skip(1)
        .map(line -> line.split(" ", 2))
        .filter(words -> words.length == 2 && !("/" + words[1] + "/").matches(".*/\\.{0,2}/.*"))
        .forEach(
            words -> written.computeIfAbsent(words[1], unused -> new HashSet<>()).add(words[0]));
  }

  /** Whether the folder holds the report with this stamp. */
  boolean holds(String wanted) throws IOException {
    List<String> names = folder.names();
    return stamp.equals(wanted)
        && written.keySet().stream().allMatch(path -> names.contains(path.split("/", 2)[0]));
  }

  /**
   * Refuses the folder if the next report is likely to replace a file that lambo did not write, or
   * that has been changed since.
   */
  public void refuseChangedFiles() throws IOException {
    Set<String> paths = new TreeSet<>(written.keySet());
    paths.addAll(Report.FILES);
    paths.removeAll(OldFormats.reportFiles(folder));
    refuseClashes(digests(paths), Map.of());
  }

  /**
   * Replaces the last report by the files of the local folder {@code report}.
   *
   * @throws BadInput before anything is written, if a file of the user's would be replaced
   */
  void replaceWith(Path report, String newStamp) throws IOException {
    Map<String, String> fresh = new TreeMap<>();
    try (Stream<Path> files = Files.walk(report)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        fresh.put(report.relativize(file).toString(), digest(Files.readAllBytes(file)));
      }
    }
    List<String> unlisted = OldFormats.reportFiles(folder);
    Map<String, String> replaced = digests(fresh.keySet());
    unlisted.forEach(replaced::remove);
    for (String parent : parents(fresh.keySet())) {
      if (folder.fs().exists(folder.file(parent)) && !folder.child(parent).isDirectory()) {
        replaced.put(parent, "");
      }
    }
    refuseClashes(replaced, fresh);
    OldFormats.setReportAside(folder, unlisted);

    // The stamp is blank while files are moved, so an interrupted report never counts as current.
    fresh.forEach(
        (path, digest) -> written.computeIfAbsent(path, unused -> new HashSet<>()).add(digest));
    folder.child(UNFINISHED).make();
    saveList("", report);
    deleteOutdated(fresh.keySet());
    List<String> changed =
        fresh.keySet().stream()
            .filter(path -> !Objects.equals(fresh.get(path), replaced.get(path)))
            .toList();
    for (String parent : parents(changed)) {
      folder.child(parent).make();
    }
    Threads.forEach(changed, path -> moveIn(report.resolve(path), path));
    written.clear();
    fresh.forEach((path, digest) -> written.put(path, Set.of(digest)));
    saveList(newStamp, report);
    folder.delete(UNFINISHED);
  }

  /**
   * Refuses to overwrite a file that lambo did not write, unless the new contents are the same.
   *
   * @param present the digests of the existing files, by path
   * @param fresh the digests of the files that would replace them
   */
  private void refuseClashes(Map<String, String> present, Map<String, String> fresh) {
    List<String> clashes =
        Stream.concat(
                Stream.of(LIST).filter(unused -> !isOwnList),
                present.entrySet().stream()
                    .filter(
                        file -> !isOurs(file) && !file.getValue().equals(fresh.get(file.getKey())))
                    .map(Map.Entry::getKey))
            .toList();
    if (!clashes.isEmpty()) {
      throw new BadInput(
          "a report in "
              + folder
              + " would replace what lambo did not write, or what has been changed since: "
              + Words.some(clashes)
              + "; move that away, or choose another --out");
    }
  }

  private boolean isOurs(Map.Entry<String, String> file) {
    return written.getOrDefault(file.getKey(), Set.of()).contains(file.getValue());
  }

  /** Deletes the unchanged files of the last report that the new one lacks. */
  private void deleteOutdated(Set<String> fresh) throws IOException {
    List<String> outdated =
        digests(written.keySet().stream().filter(path -> !fresh.contains(path)).toList())
            .entrySet()
            .stream()
            .filter(this::isOurs)
            .map(Map.Entry::getKey)
            .toList();
    Threads.forEach(outdated, folder::delete);
    for (String parent : parents(outdated)) {
      if (folder.child(parent).names().isEmpty()) {
        folder.delete(parent);
      }
    }
  }

  /**
   * Returns all the parent folders of the paths, each subfolder before the folder that holds it.
   */
  private static Set<String> parents(Collection<String> paths) {
    Set<String> parents = new TreeSet<>(Comparator.reverseOrder());
    for (String path : paths) {
      for (int end = path.indexOf('/'); end >= 0; end = path.indexOf('/', end + 1)) {
        parents.add(path.substring(0, end));
      }
    }
    return parents;
  }

  /** Returns the digests of the given files that exist, by path. A folder's digest is empty. */
  private Map<String, String> digests(Collection<String> paths) throws IOException {
    Map<String, String> digests = Collections.synchronizedMap(new TreeMap<>());
    Threads.forEach(
        folder.fs().exists(folder.path()) ? paths : List.<String>of(),
        path -> {
          try (InputStream in = folder.fs().open(folder.file(path))) {
            digests.put(path, digest(in.readAllBytes()));
          } catch (FileNotFoundException e) {
            if (folder.fs().exists(folder.file(path))) {
              digests.put(path, "");
            }
          }
        });
    return digests;
  }

  private void saveList(String firstLine, Path report) throws IOException {
    StringBuilder text = new StringBuilder(firstLine + "\n");
    written.forEach(
        (path, digests) -> digests.forEach(digest -> text.append(digest + " " + path + "\n")));
    if (!folder.fs().exists(folder.file(LIST)) && folder.fs().exists(folder.file(NEXT_LIST))) {
      folder.move(NEXT_LIST, folder, LIST);
    }
    moveIn(Files.writeString(report.resolve(NEXT_LIST), text), NEXT_LIST);
    folder.delete(LIST);
    folder.move(NEXT_LIST, folder, LIST);
  }

  private void moveIn(Path file, String path) throws IOException {
    Folder aside = folder.child(UNFINISHED);
    String name = UUID.randomUUID().toString();
    if (folder.isLocal()) {
      Files.move(file, Path.of(aside.child(name).toString()));
    } else {
      aside.write(name, Files.readAllBytes(file));
      // HDFS does not rename over a file.
      folder.delete(path);
    }
    aside.moveInto(name, folder, path);
  }

  private static String digest(byte[] content) {
    return new Digest().add(content).hex();
  }
}
