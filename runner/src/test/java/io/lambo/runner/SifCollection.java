package io.lambo.runner;

import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.SifFolder;
import java.nio.file.Path;

/** The folder of other people's SIF files that -Dlambo.sif names. */
public final class SifCollection {
  /** The system property. */
  public static final String PROPERTY = "lambo.sif";

  private SifCollection() {}

  /** Returns a catalog with its problems. */
  public static Catalog catalog() {
    return new Catalog(
        SifCollection.class.getClassLoader(),
        SifFolder.local(Path.of(System.getProperty(PROPERTY)), PROPERTY));
  }
}
