package io.lambo.runner.execution;

import io.lambo.runner.execution.batch.Staging;
import io.lambo.runner.grid.catalog.PlugIns;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.text.Digest;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.spark.SparkFiles;

/**
 * A jar of plug-ins or a file of data in a writer's staging folder, from where executors fetch it.
 * Spark's own {@code addJar} would stay in the user's session, and would ignore a jar that had been
 * built again.
 *
 * @param staged its name in the staging folder
 * @param name its own name, which messages give
 */
record StagedFile(String staged, String name, String digest) implements Serializable {
  /** This JVM's copies, by their digests. */
  private static final Map<String, Path> FETCHED = new HashMap<>();

  /**
   * This JVM's class loaders, by the digests of their jars. They are reused because a native
   * library can be loaded only once.
   */
  private static final Map<List<String>, ClassLoader> LOADERS = new HashMap<>();

  /** Copies a file from the driver's machine into the staging folder. */
  static StagedFile stage(Path file, Folder staging) throws IOException {
    String staged = "file-" + UUID.randomUUID();
    Digest digest = new Digest();
    try (InputStream in = digest.reading(Files.newInputStream(file));
        OutputStream out = staging.create(staged)) {
      in.transferTo(out);
    }
    return new StagedFile(staged, String.valueOf(file.getFileName()), digest.hex());
  }

  /** Returns an executor's loader for these jars, and fetches them if it has none yet. */
  static synchronized ClassLoader loader(List<StagedFile> jars, Staging staging)
      throws IOException {
    ClassLoader parent = Thread.currentThread().getContextClassLoader();
    List<String> digests = jars.stream().map(StagedFile::digest).toList();
    ClassLoader loader = jars.isEmpty() ? parent : LOADERS.get(digests);
    if (loader == null) {
      List<Path> copies = new ArrayList<>();
      for (StagedFile jar : jars) {
        copies.add(jar.copy(staging));
      }
      loader = PlugIns.loader(copies, parent);
      LOADERS.put(digests, loader);
    }
    return loader;
  }

  /** Returns an executor's copy of the file, and fetches it if it has none yet. */
  Path copy(Staging staging) throws IOException {
    synchronized (FETCHED) {
      Path copy = FETCHED.get(digest);
      if (copy == null) {
        copy = fetch(staging.folder());
        FETCHED.put(digest, copy);
      }
      return copy;
    }
  }

  /**
   * Copies the file into Spark's folder of files, which Spark deletes when the application ends.
   */
  private Path fetch(Folder staging) throws IOException {
    Path copy =
        Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "lambo").resolve(name);
    try (InputStream in = staging.fs().open(staging.file(staged))) {
      Files.copy(in, copy);
    }
    return copy.toAbsolutePath().normalize();
  }
}
