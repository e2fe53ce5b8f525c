/**
 * Fortran expressions as data: text is parsed into a {@link io.lambo.runner.fortran.Graph}, which a
 * {@link io.lambo.runner.fortran.Program} evaluates on whole arrays. Nothing is compiled or loaded.
 */
@NullMarked
package io.lambo.runner.fortran;

import org.jspecify.annotations.NullMarked;
