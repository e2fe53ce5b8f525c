/** Vector kernels, and dense algebra for small matrices. */
@NullMarked
package io.lambo.solver.internal.algebra;

import org.jspecify.annotations.NullMarked;
