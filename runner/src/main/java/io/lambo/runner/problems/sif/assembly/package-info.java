/** Runs the cards of a SIF file, and assembles a model from what they declare. */
@NullMarked
package io.lambo.runner.problems.sif.assembly;

import org.jspecify.annotations.NullMarked;
