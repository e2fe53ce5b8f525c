/** The solver {@code adaptive}: its options, its main loop, and the choice of a descent. */
@NullMarked
package io.lambo.solver.internal.adaptive;

import org.jspecify.annotations.NullMarked;
