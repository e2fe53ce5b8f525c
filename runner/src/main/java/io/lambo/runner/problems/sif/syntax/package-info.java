/** Cuts the bytes of a SIF file into cards. */
@NullMarked
package io.lambo.runner.problems.sif.syntax;

import org.jspecify.annotations.NullMarked;
