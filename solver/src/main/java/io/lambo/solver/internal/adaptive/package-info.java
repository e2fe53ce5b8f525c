/** The solver {@code adaptive}: a trust region on a subspace that grows as far as it is needed. */
@NullMarked
package io.lambo.solver.internal.adaptive;

import org.jspecify.annotations.NullMarked;
