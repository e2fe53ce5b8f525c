package io.lambo.runner.cli;

import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.PlugIns;
import io.lambo.runner.experiment.SifFolder;
import io.lambo.runner.scripts.Scripts;
import java.io.IOException;
import java.nio.file.Files;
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

  private final ClassLoader parent = Thread.currentThread().getContextClassLoader();
  private List<Path> lastCopies = List.of();

  List<Path> paths() {
    return jars;
  }

  /** Makes the jars visible to this thread, and returns all that can now be named. */
  Catalog catalog(SifFolder sif, Scripts scripts) {
    return catalog(jars, sif, scripts);
  }

  /** Does the same with copies, since a build may write over a jar at any moment. */
  Catalog catalogOfCopies(SifFolder sif, Scripts scripts) {
    PlugIns.check(jars);
    try {
      List<Path> copies = new ArrayList<>();
      for (Path jar : jars) {
        Path folder = Files.createTempDirectory("lambo-jar");
        Path copy = folder.resolve(jar.getFileName());
        folder.toFile().deleteOnExit();
        copy.toFile().deleteOnExit();
        copies.add(Files.copy(jar, copy));
      }

      lastCopies.forEach(copy -> copy.toFile().delete());
      lastCopies = copies;
      return catalog(copies, sif, scripts);
    } catch (IOException e) {
      throw new BadInput("--jars: " + Failures.cause(e), e);
    }
  }

  private Catalog catalog(List<Path> from, SifFolder sif, Scripts scripts) {
    ClassLoader loader = PlugIns.loader(from, parent);
    Thread.currentThread().setContextClassLoader(loader);
    return new Catalog(loader, sif, scripts);
  }
}
