/** The subproblem: minimise a model within a set, under a radius or a cubic term. */
@NullMarked
package io.lambo.solver.internal.step;

import org.jspecify.annotations.NullMarked;
