/** Gradients and quadratic models from function values alone. */
@NullMarked
package io.lambo.solver.internal.values;

import org.jspecify.annotations.NullMarked;
