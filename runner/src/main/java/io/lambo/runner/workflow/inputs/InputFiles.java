package io.lambo.runner.workflow.inputs;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.system.files.Folder;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;

/** Finds a file that the user named, wherever the driver happens to run. */
public final class InputFiles {

  private InputFiles() {}

  /**
   * Returns the file. A path without a scheme is local; failing that, it may name a file that was
   * given to spark-submit with --files.
   */
  public static Folder find(String name, Session session) throws IOException {
    Folder file = findFileOrDirectory(name, session);
    if (file.isDirectory()) {
      throw new BadInput(name + " is a directory, not a file");
    }
    return file;
  }

  /** Finds a path as {@link #find} does, but also accepts a directory. */
  public static Folder findFileOrDirectory(String name, Session session) throws IOException {
    List<String> candidates = new ArrayList<>(List.of(name));
    for (String shipped : System.getProperty("spark.files", "").split(",", -1)) {
      if (shipped.endsWith("/" + new File(name).getName())) {
        candidates.add(shipped.startsWith("file:") ? URI.create(shipped).getPath() : shipped);
      }
    }
    for (String candidate : candidates) {
      boolean uri = candidate.matches("[A-Za-z][A-Za-z0-9+.-]+:/.*");
      Folder file =
          Folder.of(
              uri ? candidate : new Path(new File(candidate).getAbsoluteFile().toURI()).toString(),
              session.hadoop());
      if (file.fs().exists(file.path())) {
        return file;
      }
    }
    // A name without a scheme may also be a results directory on the cluster's file system.
    Folder shared = Folder.of(name, session.hadoop());
    if (!shared.isLocal() && shared.fs().exists(shared.path()) && shared.isDirectory()) {
      return shared;
    }
    throw new BadInput("there is no file " + name);
  }

  /** Returns the first bytes of the file. A plain local one is read without loading Hadoop. */
  static byte[] head(String name, int bytes, Session session) throws IOException {
    File local = new File(name);
    if (local.exists() && !local.isDirectory()) {
      try (InputStream in = new java.io.FileInputStream(local)) {
        return in.readNBytes(bytes);
      } catch (FileNotFoundException e) {
        throw new BadInput("cannot read " + e.getMessage());
      }
    }
    Folder file = find(name, session);
    try (InputStream in = file.fs().open(file.path())) {
      return in.readNBytes(bytes);
    }
  }

  /**
   * Writes a temporary file with the given name and content, which is deleted when the JVM exits.
   */
  public static java.nio.file.Path temporary(InputStream content, String name) throws IOException {
    java.nio.file.Path folder = Files.createTempDirectory("lambo-input");
    java.nio.file.Path copy = folder.resolve(name);
    folder.toFile().deleteOnExit();
    copy.toFile().deleteOnExit();
    Files.copy(content, copy);
    return copy;
  }
}
