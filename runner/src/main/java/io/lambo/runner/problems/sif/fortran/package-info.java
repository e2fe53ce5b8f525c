/**
 * Parses Fortran expressions into a graph, and interprets the graph on whole arrays. Nothing is
 * compiled or loaded.
 */
@NullMarked
package io.lambo.runner.problems.sif.fortran;

import org.jspecify.annotations.NullMarked;
