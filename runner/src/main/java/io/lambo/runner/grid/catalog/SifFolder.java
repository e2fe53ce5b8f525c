package io.lambo.runner.grid.catalog;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.problems.sif.SifFile;
import io.lambo.runner.problems.sif.syntax.SifLimit;
import io.lambo.runner.problems.sif.syntax.UnusableSif;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SIF files of a folder, by their problems' names. It is listed only if one is asked for. */
public final class SifFolder {
  /** The prefix of the name of every problem from a SIF file. */
  public static final String PREFIX = "CUTEST/";

  private static final String SUFFIX = ".SIF";

  private final String location;
  private final Supplier<List<SifFile>> listing;
  private @Nullable SortedMap<String, SifFile> files;

  /** Opens a file. */
  public interface Source {
    /** Returns its bytes as a stream. */
    InputStream open() throws IOException;
  }

  /** Some files with their content, as they travel to the executors. */
  public static final class Contents implements Serializable {
    private static final long serialVersionUID = 1;

    private final HashMap<String, byte[]> contents = new HashMap<>();
    private transient @Nullable SifFolder opened;

    /** Returns these files as a folder, which all tasks in one JVM share. */
    public synchronized SifFolder open() {
      if (opened == null) {
        List<SifFile> all = new ArrayList<>();
        contents.forEach((name, bytes) -> all.add(new SifFile(name, () -> bytes)));
        opened = new SifFolder("the files that were sent", () -> all);
      }
      return opened;
    }
  }

  /**
   * Makes a folder that is not listed until its files are needed.
   *
   * @param location where the files are, for messages
   * @param listing lists every file there
   */
  public SifFolder(String location, Supplier<List<SifFile>> listing) {
    this.location = location;
    this.listing = listing;
  }

  /** Returns the folder of a command that names none. */
  public static SifFolder none() {
    return new SifFolder(
        "",
        () -> {
          throw new BadInput(
              "CUTEst's problems need a folder of SIF files: give --sif DIR, or set MASTSIF. See"
                  + " docs/cutest.md for where to get them");
        });
  }

  /**
   * Returns a folder on this machine. The origin is the flag, setting or variable that named it.
   */
  public static SifFolder local(Path folder, String origin) {
    return new SifFolder(
        folder.toString(),
        () -> {
          if (!Files.isDirectory(folder)) {
            throw new BadInput(origin + ": there is no folder " + folder);
          }
          try (Stream<Path> all = Files.list(folder)) {
            return all.filter(path -> !Files.isDirectory(path))
                .map(path -> file(String.valueOf(path.getFileName()), () -> regular(path)))
                .toList();
          } catch (IOException e) {
            throw new BadInput(origin + ": cannot list " + folder + ": " + e);
          }
        });
  }

  /** Returns a file that is fetched from this source, up to just past the limit on its size. */
  public static SifFile file(String name, Source source) {
    return new SifFile(
        name,
        () -> {
          try (InputStream in = source.open()) {
            return in.readNBytes(SifLimit.BYTES.most() + 1);
          } catch (IOException e) {
            throw new UnusableSif(UnusableSif.Reason.FAULT, name, 0, "cannot read it: " + e);
          }
        });
  }

  /** Whether the user has named a folder. */
  public boolean isGiven() {
    return !location.isEmpty();
  }

  /** Returns where the files are, for messages. */
  public String location() {
    return location;
  }

  /** Returns the files by names such as CUTEST/ROSENBR. */
  public synchronized SortedMap<String, SifFile> files() {
    if (files == null) {
      SortedMap<String, SifFile> found = new TreeMap<>();
      List<SifFile> all = listing.get();
      for (SifFile file : all) {
        String upper = file.name().toUpperCase(Locale.ROOT);
        if (upper.endsWith(SUFFIX) && !upper.startsWith(".")) {
          String stem = upper.substring(0, upper.length() - SUFFIX.length());
          found.merge(
              PREFIX + stem,
              stem.matches("[\\w.+-]+")
                  ? file
                  : faulty(
                      file,
                      "a problem's name can hold only letters, digits, '_', '.', '+' and '-'"),
              (one, other) ->
                  faulty(one, other.name() + " differs from it only in letter case; remove one"));
        }
      }
      for (SifFile file : all) {
        String[] parts =
            file.name().toUpperCase(Locale.ROOT).split("\\.SIF\\.(?=BZ2$|GZ$|XZ$)", -1);
        if (parts.length == 2) {
          found.putIfAbsent(PREFIX + parts[0], faulty(file, "it is compressed; unpack it"));
        }
      }
      if (found.isEmpty()) {
        throw new BadInput("there is no .SIF file in " + location);
      }
      files = found;
    }
    return files;
  }

  /** Returns the contents of the SIF files that define any of these problems. */
  public Contents contents(Collection<String> problems) {
    Contents contents = new Contents();
    for (String problem : problems) {
      SifFile file = problem.startsWith(PREFIX) ? files().get(problem.split(":", -1)[0]) : null;
      if (file != null) {
        contents.contents.put(file.name(), file.bytes());
      }
    }
    return contents;
  }

  /** Opens a file only if it is a regular one, since reading a pipe could block for ever. */
  private static InputStream regular(Path path) throws IOException {
    if (!Files.isRegularFile(path)) {
      throw new IOException("it is not a regular file");
    }
    return Files.newInputStream(path);
  }

  private static SifFile faulty(SifFile file, String why) {
    return new SifFile(
        file.name(),
        () -> {
          throw new UnusableSif(UnusableSif.Reason.FAULT, file.name(), 0, why);
        });
  }
}
