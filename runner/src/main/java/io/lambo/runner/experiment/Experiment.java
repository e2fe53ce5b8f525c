package io.lambo.runner.experiment;

/**
 * All that one command asks to have run, with every name resolved.
 *
 * @param look the settings for how its report looks
 */
public record Experiment(
    Grid grid, Conditions conditions, Scoring scoring, Catalog catalog, Settings look) {
  /** Makes one whose report has the usual look. */
  public Experiment(Grid grid, Conditions conditions, Scoring scoring, Catalog catalog) {
    this(grid, conditions, scoring, catalog, new Settings());
  }
}
