package io.lambo.runner.grid.catalog;

import io.lambo.runner.problems.logistic.LibsvmFile;
import io.lambo.runner.solvers.scripts.Scripts;
import io.lambo.runner.text.Words;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;

/** The SIF files, scripts and data that another JVM needs in order to make the same catalog. */
public record CatalogFiles(SifFolder.Contents sif, Scripts scripts, List<LibsvmFile> data)
    implements Serializable {
  /** Collects a catalog's scripts, and the files that define these problems. */
  public static CatalogFiles of(Catalog catalog, Collection<String> problems) {
    List<String> stems = problems.stream().map(Words::stem).toList();
    return new CatalogFiles(
        catalog.sif().contents(problems),
        catalog.scripts(),
        catalog.libsvmFiles().stream().filter(file -> stems.contains(file.problem())).toList());
  }

  /** Returns the same files, on a machine that has its own copies of the data. */
  public CatalogFiles with(List<LibsvmFile> copies) {
    return new CatalogFiles(sif, scripts, copies);
  }

  /** Returns a catalog of these files, and of the plug-ins that a loader sees. */
  public Catalog open(ClassLoader loader) {
    return new Catalog(loader, sif.open(), scripts).with(data);
  }
}
