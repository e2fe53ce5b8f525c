package io.lambo.runner.store;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.recording.versions.RunId;
import io.lambo.runner.store.parquet.ParquetInput;
import io.lambo.runner.system.threads.Threads;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Finds what something other than lambo has done to a directory, such as a copy that was cut short.
 * Each finding is a sentence that names the file and says what to do.
 */
public final class Damage {
  private final Snapshot snapshot;
  private final Listing listing;

  public Damage(Snapshot snapshot) {
    this.snapshot = snapshot;
    listing = snapshot.listing();
  }

  /**
   * Returns a finding for each file that lambo did not write, and that another tool would read as
   * rows.
   */
  public List<String> strayFiles() {
    return listing.strays.stream().map(this::describeStray).sorted().toList();
  }

  /** Returns a finding for each file of a part that cannot be read. */
  public List<String> unreadableParts() throws IOException {
    List<FileStatus> files =
        listing.parts.values().stream().flatMap(part -> part.values().stream()).toList();
    return unreadable(files).stream()
        .map(file -> name(file) + " is cut short or damaged; " + advice(file.getName()))
        .toList();
  }

  /**
   * Returns a finding for each part that repeats a run of another part, as after files were copied
   * in by hand.
   */
  public List<String> repeatedRuns() throws IOException {
    Set<RunId> seen = new HashSet<>();
    List<String> findings = new ArrayList<>();
    for (String part : listing.parts.keySet()) {
      snapshot.runsIn(part).stream()
          .filter(run -> !seen.add(run))
          .reduce((first, later) -> first)
          .ifPresent(
              run ->
                  findings.add(
                      runsFile(part)
                          + " holds "
                          + run.key()
                          + ", which another file has too; move the one that was copied in out of"
                          + " the directory"));
    }
    return findings;
  }

  /**
   * Returns a finding for each file of a scored table that cannot be read. Scoring again repairs
   * such files.
   */
  public List<String> unreadableScores() throws IOException {
    return unreadable(listing.scored.values().stream().flatMap(List::stream).toList()).stream()
        .map(file -> name(file) + " is cut short or damaged; the command repair makes it again")
        .toList();
  }

  /** Refuses a directory from which a file of runs has gone. No crash can cause that. */
  void refuseMissingFiles() {
    listing.parts.forEach(
        (part, files) -> {
          PartKind kind = PartKind.ofPart(part);
          if (!kind.holdsErrors() && !files.containsKey(Table.TRACES)) {
            Path traces = kind.folder(snapshot.folder(), Table.TRACES).file(part);
            throw new BadInput(
                snapshot.folder()
                    + " lacks "
                    + name(traces)
                    + "; "
                    + advice(part)
                    + copyOf(traces));
          }
        });
    for (Path stray : listing.strays) {
      if (stray.getParent().getName().equals(Table.RUNS.label()) && lacksOriginal(stray)) {
        throw new BadInput(snapshot.folder() + ": " + describeStray(stray));
      }
    }
  }

  private String describeStray(Path stray) {
    if (lacksOriginal(stray)) {
      return name(stray)
          + " is named like a copy of a file that is gone; move it out of the directory, or, if a"
          + " sync tool only renamed it, give it back the name "
          + PartKind.original(stray.getName()).orElseThrow();
    }
    return name(stray)
        + " is not lambo's, and other tools would count it as part of the table; move it out of"
        + " the directory";
  }

  private boolean lacksOriginal(Path stray) {
    return PartKind.original(stray.getName())
        .filter(part -> !listing.parts.containsKey(part))
        .isPresent();
  }

  private String copyOf(Path missing) {
    return listing.strays.stream()
        .filter(stray -> stray.getParent().equals(missing.getParent()))
        .filter(stray -> PartKind.original(stray.getName()).equals(Optional.of(missing.getName())))
        .findFirst()
        .map(stray -> ". A sync tool may have renamed it to " + stray.getName())
        .orElse("");
  }

  private String advice(String part) {
    return "restore it from a backup, or delete " + runsFile(part) + " to have its runs made again";
  }

  private String runsFile(String part) {
    return name(PartKind.ofPart(part).folder(snapshot.folder(), Table.RUNS).file(part));
  }

  /**
   * Returns the files that cannot be opened. A Parquet file ends with its index, so opening it
   * shows whether it was cut short.
   */
  private List<Path> unreadable(List<FileStatus> files) throws IOException {
    return Threads.map(
            files,
            file -> {
              try {
                new ParquetInput(snapshot.folder().fs(), file).close();
                return List.<Path>of();
              } catch (FileNotFoundException replacedByAWriter) {
                return List.<Path>of();
              } catch (IOException | RuntimeException e) {
                return List.of(file.getPath());
              }
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Returns a file's path within the directory. */
  private String name(Path file) {
    return snapshot.folder().relative(file);
  }
}
