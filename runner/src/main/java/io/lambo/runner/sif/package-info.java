/**
 * Reads unconstrained problems in the Standard Input Format (Conn, Gould, Orban and Toint, The SIF
 * Reference Report). Bytes become a {@code Deck} of cards; running its data cards gives {@code
 * Declarations}; those and its formulas make a {@code Model}, which an {@code Evaluator} computes.
 */
@NullMarked
package io.lambo.runner.sif;

import org.jspecify.annotations.NullMarked;
