package io.lambo.runner.grid.catalog;

import io.lambo.runner.solvers.scripts.Scripts;
import java.io.Serializable;
import java.util.Collection;

/** The SIF files and scripts that another JVM needs in order to make the same catalog. */
public record CatalogFiles(SifFolder.Contents sif, Scripts scripts) implements Serializable {
  /** Collects a catalog's scripts, and the SIF files that define these problems. */
  public static CatalogFiles of(Catalog catalog, Collection<String> problems) {
    return new CatalogFiles(catalog.sif().contents(problems), catalog.scripts());
  }

  /** Returns a catalog of these files, and of the plug-ins that a loader sees. */
  public Catalog open(ClassLoader loader) {
    return new Catalog(loader, sif.open(), scripts);
  }
}
