package io.lambo.runner.cli;

import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.store.Folder;
import io.lambo.runner.workflow.Engine;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;

/** Finds a file that the user named, wherever the driver happens to run. */
final class InputFiles {

  private InputFiles() {}

  /**
   * Returns the file. A path without a scheme is local; failing that, it may name a file that was
   * given to spark-submit with --files.
   */
  static Folder find(String name, Engine engine) throws IOException {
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
              engine.hadoop());
      if (file.fs().exists(file.path())) {
        if (file.fs().getFileStatus(file.path()).isDirectory()) {
          throw new BadInput(name + " is a directory, not a file");
        }
        return file;
      }
    }
    throw new BadInput("there is no file " + name);
  }

  /** Returns the first bytes of the file. A plain local one is read without loading Hadoop. */
  static byte[] head(String name, int bytes, Engine engine) throws IOException {
    File local = new File(name);
    if (local.exists() && !local.isDirectory()) {
      try (InputStream in = new java.io.FileInputStream(local)) {
        return in.readNBytes(bytes);
      } catch (FileNotFoundException e) {
        throw new BadInput("cannot read " + e.getMessage());
      }
    }
    Folder file = find(name, engine);
    try (InputStream in = file.fs().open(file.path())) {
      return in.readNBytes(bytes);
    }
  }
}
