/** General constraints, by an augmented Lagrangian around a solver that keeps bounds. */
@NullMarked
package io.lambo.solver.internal.constrained;

import org.jspecify.annotations.NullMarked;
