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
 * A jar of plug-ins in a writer's staging folder, from where executors fetch it. Spark's own {@code
 * addJar} would stay in the user's session, and would ignore a jar that had been built again.
 *
 * @param staged its name in the staging folder
 * @param name its own name, which messages give
 */
record StagedJar(String staged, String name, String digest) implements Serializable {
  private static final int CHUNK_BYTES = 1 << 16;

  /**
   * This JVM's class loaders, by the digests of their jars. They are reused because a native
   * library can be loaded only once.
   */
  private static final Map<List<String>, ClassLoader> LOADERS = new HashMap<>();

  /** Copies a jar from the driver's machine into the staging folder. */
  static StagedJar stage(Path jar, Folder staging) throws IOException {
    String staged = "jar-" + UUID.randomUUID();
    Digest digest = new Digest();
    try (InputStream in = Files.newInputStream(jar);
        OutputStream out = staging.create(staged)) {
      for (byte[] chunk = in.readNBytes(CHUNK_BYTES);
          chunk.length > 0;
          chunk = in.readNBytes(CHUNK_BYTES)) {
        digest.add(chunk);
        out.write(chunk);
      }
    }
    return new StagedJar(staged, String.valueOf(jar.getFileName()), digest.hex());
  }

  /** Returns an executor's loader for these jars, and fetches them if it has none yet. */
  static synchronized ClassLoader loader(List<StagedJar> jars, Staging staging) throws IOException {
    ClassLoader parent = Thread.currentThread().getContextClassLoader();
    List<String> digests = jars.stream().map(StagedJar::digest).toList();
    ClassLoader loader = jars.isEmpty() ? parent : LOADERS.get(digests);
    if (loader == null) {
      List<Path> copies = new ArrayList<>();
      for (StagedJar jar : jars) {
        copies.add(jar.fetch(staging.folder()));
      }
      loader = PlugIns.loader(copies, parent);
      LOADERS.put(digests, loader);
    }
    return loader;
  }

  /** Copies the jar into Spark's folder of files, which Spark deletes when the application ends. */
  private Path fetch(Folder staging) throws IOException {
    Path copy =
        Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "lambo").resolve(name);
    try (InputStream in = staging.fs().open(staging.file(staged))) {
      Files.copy(in, copy);
    }
    return copy.toAbsolutePath().normalize();
  }
}
