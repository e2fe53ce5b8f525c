/** The descent for objectives whose gradient jumps. */
@NullMarked
package io.lambo.solver.internal.adaptive.kinks;

import org.jspecify.annotations.NullMarked;
