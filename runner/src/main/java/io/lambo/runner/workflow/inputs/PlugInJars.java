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

  /**
   * Notes where the jars are, without fetching them yet.
   *
   * @param words the jars' paths, glob patterns or URIs
   */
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
   * Returns new temporary copies of the jars, and deletes any earlier copies. Copies are loaded
   * because a build may overwrite a jar at any moment.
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
   * Returns the catalog of problems and solvers, with the plug-ins in these jars. It also sets this
   * thread's context class loader to one that has the jars, and the caller must restore that.
   */
  public Catalog catalog(List<Path> jars, SifFolder sif, Scripts scripts) {
    ClassLoader loader = PlugIns.loader(jars, parent);
    Thread.currentThread().setContextClassLoader(loader);
    return new Catalog(loader, sif, scripts);
  }

  /**
   * Returns the parent for the plug-ins' class loader. The thread's loader is preferred, since it
   * has the jars that Spark was given. If it does not see this copy of lambo, lambo's own is used.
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
