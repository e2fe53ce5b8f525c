/** The trust-region descent, for objectives with a gradient or with residuals. */
@NullMarked
package io.lambo.solver.internal.adaptive.gradient;

import org.jspecify.annotations.NullMarked;
