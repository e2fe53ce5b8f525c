package io.lambo.runner.workflow.inputs;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.errors.Causes;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.PlugIns;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.solvers.scripts.Scripts;
import io.lambo.solver.Solver;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The jars of plug-ins that a user names, as files on this machine. */
public final class PlugInJars {
  private final List<JarLocation> locations;
  private final Session session;
  private final ClassLoader parent = parentLoader();
  private @Nullable List<Path> fetched;
  private List<Path> copies = List.of();

  /** Takes paths, patterns and URIs. */
  public PlugInJars(List<String> words, Session session) {
    locations = JarLocation.of(words);
    this.session = session;
  }

  /** Returns the jars, which are fetched if they are on another file system. */
  public List<Path> paths() {
    if (fetched == null) {
      fetched = locations.stream().flatMap(jar -> jar.fetch(session).stream()).toList();
    }
    return fetched;
  }

  /**
   * Returns copies of the jars in place of any earlier ones, since a build may write over a jar at
   * any moment.
   */
  public List<Path> freshCopies() {
    PlugIns.check(paths());
    try {
      List<Path> fresh = new ArrayList<>();
      for (Path jar : paths()) {
        try (InputStream in = Files.newInputStream(jar)) {
          fresh.add(InputFiles.temporary(in, String.valueOf(jar.getFileName())));
        }
      }
      deleteCopies();
      copies = fresh;
      return fresh;
    } catch (IOException e) {
      throw new BadInput("--jars: " + Causes.line(e), e);
    }
  }

  /** Deletes the last copies. */
  public void deleteCopies() {
    copies.forEach(copy -> copy.toFile().delete());
    copies = List.of();
  }

  /**
   * Returns all that can be named with these jars. They become visible through this thread's
   * context class loader, which the caller restores.
   */
  public Catalog catalog(List<Path> jars, SifFolder sif, Scripts scripts) {
    ClassLoader loader = PlugIns.loader(jars, parent);
    Thread.currentThread().setContextClassLoader(loader);
    return new Catalog(loader, sif, scripts);
  }

  /**
   * The thread's loader has the plug-ins that Spark was given, but a host may hide lambo from it.
   */
  private static ClassLoader parentLoader() {
    ClassLoader own = PlugInJars.class.getClassLoader();
    ClassLoader thread = Thread.currentThread().getContextClassLoader();
    try {
      return Class.forName(Solver.class.getName(), false, thread) == Solver.class ? thread : own;
    } catch (ClassNotFoundException e) {
      return own;
    }
  }
}
