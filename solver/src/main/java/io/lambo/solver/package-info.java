/**
 * Minimisation on plain arrays. Start at {@link io.lambo.solver.Lambo}.
 *
 * <p>This package, {@code arrays}, {@code autodiff} and {@code subspace} are the public API.
 * Everything under {@code internal} may change in any release.
 */
@NullMarked
package io.lambo.solver;

import org.jspecify.annotations.NullMarked;
