package io.lambo.runner.system.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.errors.Causes;
import io.lambo.runner.system.threads.Threads;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;

/** A directory on any Hadoop file system, with the few operations that the store is built on. */
public record Folder(FileSystem fs, Path path) {
  private static final int BUFFER = 1 << 16;

  /** Resolves a path or URI as Spark would. */
  public static Folder of(String location, Configuration hadoop) throws IOException {
    try {
      return of(new Path(location), hadoop);
    } catch (BadInput e) {
      throw e;
    } catch (IllegalArgumentException | org.apache.hadoop.fs.UnsupportedFileSystemException e) {
      throw new BadInput("cannot use the path '" + location + "': " + e.getMessage());
    }
  }

  /** Resolves a path as Spark would. */
  public static Folder of(Path path, Configuration hadoop) throws IOException {
    String scheme =
        Objects.requireNonNullElse(
            path.toUri().getScheme(), String.valueOf(FileSystem.getDefaultUri(hadoop).getScheme()));
    if (scheme.matches("(?i)https?|ftp")) {
      throw new BadInput(path + ": lambo fetches nothing from the web; give a file system path");
    }
    // The usual local file system keeps checksums in second files, which a crash can leave stale.
    FileSystem fs = scheme.equals("file") ? new LocalFiles(hadoop) : connect(scheme, path, hadoop);
    return new Folder(
        fs instanceof LocalFileSystem local ? local.getRaw() : fs, fs.makeQualified(path));
  }

  private static FileSystem connect(String scheme, Path path, Configuration hadoop)
      throws IOException {
    try {
      return path.getFileSystem(hadoop);
    } catch (RuntimeException | NoClassDefFoundError e) {
      if (Causes.root(e) instanceof ClassNotFoundException missing) {
        throw new BadInput(
            path
                + ": this Spark lacks a library for that file system ("
                + missing.getMessage()
                + ")"
                + (scheme.equals("s3a")
                    ? "; S3 needs hadoop-aws and the AWS SDK, see docs/cluster.md"
                    : ""),
            e);
      }
      throw e;
    }
  }

  /** Returns the folder or file of this name inside this folder. */
  public Folder child(String name) {
    return new Folder(fs, file(name));
  }

  /** Returns the folder that contains this one. */
  public Folder parent() {
    return new Folder(fs, path.getParent());
  }

  /** Returns the last component of the path. */
  public String name() {
    return path.getName();
  }

  /** Returns the path of a file inside. */
  public Path file(String name) {
    return new Path(path, new Path(null, null, name));
  }

  /** Returns the path from this folder to a file below it. */
  public String relative(Path file) {
    return file.toUri().getPath().substring(path.toUri().getPath().length()).replaceFirst("^/", "");
  }

  /** Whether the folder is on this machine's local file system. */
  public boolean isLocal() {
    return "file".equals(path.toUri().getScheme());
  }

  /** Whether what exists at this path is a directory. */
  public boolean isDirectory() throws IOException {
    return fs.getFileStatus(path).isDirectory();
  }

  /** Returns the names inside, sorted; none if the folder does not exist. */
  public List<String> names() throws IOException {
    return list().stream().map(status -> status.getPath().getName()).sorted().toList();
  }

  /** Returns the folder's entries, or an empty list if the folder does not exist. */
  public List<FileStatus> list() throws IOException {
    try {
      return List.of(fs.listStatus(path));
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  /** Returns a small file's text, if it exists. */
  public Optional<String> read(String name) throws IOException {
    try (InputStream in = fs.open(file(name))) {
      return Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  /** Writes a small file. A crash may leave it cut short, so write aside and {@link #move} it. */
  public void write(String name, byte[] bytes) throws IOException {
    try (FSDataOutputStream out = create(name)) {
      out.write(bytes);
    }
  }

  /** Writes several small files, given as contents by file name. */
  public void write(Map<String, byte[]> files) throws IOException {
    if (!isLocal()) {
      Threads.forEach(files.entrySet(), file -> write(file.getKey(), file.getValue()));
      return;
    }
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      write(file.getKey(), file.getValue());
    }
  }

  /** Writes a small file, and waits until it would survive a power cut. */
  public void writeDurably(String name, String text) throws IOException {
    try (FSDataOutputStream out = create(name)) {
      out.write(text.getBytes(UTF_8));
      sync(out);
    }
  }

  /** Moves one file to an unused name in the folder {@code to}, which is created if necessary. */
  public void move(String name, Folder to, String newName) throws IOException {
    to.make();
    moveInto(name, to, newName);
  }

  /** Moves one file to an unused name in the folder {@code to}, which must exist. */
  public void moveInto(String name, Folder to, String newName) throws IOException {
    if (!fs.rename(file(name), to.file(newName))) {
      throw new IOException("could not move " + file(name) + " to " + to.file(newName));
    }
  }

  /** Deletes a file or folder inside, if it exists. */
  public void delete(String name) throws IOException {
    if (!fs.delete(file(name), true) && fs.exists(file(name))) {
      throw new IOException("could not delete " + file(name));
    }
  }

  public void make() throws IOException {
    if (!fs.mkdirs(path)) {
      throw new IOException("could not create the directory " + this);
    }
  }

  public FSDataOutputStream create(String name) throws IOException {
    return fs.create(file(name), true, BUFFER);
  }

  public static void sync(FSDataOutputStream out) throws IOException {
    if (out.hasCapability(StreamCapabilities.HSYNC)) {
      out.hsync();
    }
  }

  /** Returns the path as a user would type it. */
  @Override
  public String toString() {
    return isLocal() ? path.toUri().getPath() : path.toString();
  }
}
