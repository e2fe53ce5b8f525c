package io.lambo.runner.grid.settings;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.catalog.Catalog;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * All that one command asks to have run, with every name resolved.
 *
 * @param jars the files on this machine that hold the catalog's plug-ins
 * @param userFiles where the user has each script and jar, by the name that the catalog gives it
 * @param reportSettings the settings for the report that follows
 */
public record Request(
    Grid grid,
    Conditions conditions,
    Scoring scoring,
    Catalog catalog,
    List<Path> jars,
    Map<String, Path> userFiles,
    Settings reportSettings) {
  /** Makes a request without jars, and with the usual report. */
  public Request(Grid grid, Conditions conditions, Scoring scoring, Catalog catalog) {
    this(grid, conditions, scoring, catalog, List.of(), Map.of(), new Settings());
  }
}
