/** The one check that may call a point a minimum. It knows nothing of the descents. */
@NullMarked
package io.lambo.solver.internal.adaptive.convergence;

import org.jspecify.annotations.NullMarked;
