/** Arithmetic on plain arrays that gives the same result on every machine. */
@NullMarked
package io.lambo.solver.arrays;

import org.jspecify.annotations.NullMarked;
