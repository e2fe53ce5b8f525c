package io.lambo.runner.cli;

import io.lambo.runner.execution.Causes;
import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.PlugIns;
import io.lambo.runner.experiment.SifFolder;
import io.lambo.runner.scripts.Scripts;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that brings in plug-ins. */
final class Jars {
  @Option(
      names = "--jars",
      split = ",",
      paramLabel = "JAR",
      description =
          "Jars with your own solvers, problems or subspaces, and their libraries: paths or URIs.")
  private List<String> given = new ArrayList<>();

  private final ClassLoader parent = Thread.currentThread().getContextClassLoader();
  private List<Path> lastCopies = List.of();
  private @Nullable List<Path> fetched;

  /**
   * Returns the jars as files on this machine. A driver that was handed its command has them from
   * Spark already.
   */
  List<Path> paths() {
    if (fetched == null) {
      fetched =
          Transcript.isExpected()
              ? List.of()
              : JarLocation.of(given).stream().flatMap(jar -> jar.fetch().stream()).toList();
    }
    return fetched;
  }

  /** Makes the jars visible to this thread, and returns all that can now be named. */
  Catalog catalog(SifFolder sif, Scripts scripts) {
    return catalog(paths(), sif, scripts);
  }

  /** Does the same with copies, since a build may write over a jar at any moment. */
  Catalog catalogOfCopies(SifFolder sif, Scripts scripts) {
    PlugIns.check(paths());
    try {
      List<Path> copies = new ArrayList<>();
      for (Path jar : paths()) {
        try (InputStream in = Files.newInputStream(jar)) {
          copies.add(JarLocation.copy(in, String.valueOf(jar.getFileName())));
        }
      }
      lastCopies.forEach(copy -> copy.toFile().delete());
      lastCopies = copies;
      return catalog(copies, sif, scripts);
    } catch (IOException e) {
      throw new BadInput("--jars: " + Causes.line(e), e);
    }
  }

  private Catalog catalog(List<Path> from, SifFolder sif, Scripts scripts) {
    ClassLoader loader = PlugIns.loader(from, parent);
    Thread.currentThread().setContextClassLoader(loader);
    return new Catalog(loader, sif, scripts);
  }
}
