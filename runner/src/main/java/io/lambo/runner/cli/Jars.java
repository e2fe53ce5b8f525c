package io.lambo.runner.cli;

import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.PlugIns;
import io.lambo.runner.experiment.SifFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flag that brings in plug-ins. */
final class Jars {
  @Option(
      names = "--jars",
      split = ",",
      paramLabel = "JAR",
      description = "Jars with your own solvers, problems or subspaces, and their libraries.")
  private List<Path> jars = new ArrayList<>();

  /** Makes the jars visible to this thread, and returns all that can now be named. */
  Catalog catalog(SifFolder sif) {
    Thread thread = Thread.currentThread();
    thread.setContextClassLoader(PlugIns.loader(jars, thread.getContextClassLoader()));
    return new Catalog(thread.getContextClassLoader(), sif);
  }

  /** Sends the jars to the executors. */
  void ship(Engine engine) throws IOException {
    for (Path jar : jars) {
      engine.context().addJar(jar.toAbsolutePath().toUri().toString());
    }
  }
}
