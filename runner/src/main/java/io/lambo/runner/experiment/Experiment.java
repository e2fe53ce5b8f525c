package io.lambo.runner.experiment;

/** All that one command asks to have run, with every name resolved. */
public record Experiment(Grid grid, Conditions conditions, Scoring scoring, Catalog catalog) {}
