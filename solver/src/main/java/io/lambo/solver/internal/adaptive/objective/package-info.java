/** What all descents share: the objective as they call it, the iterate, and their reports. */
@NullMarked
package io.lambo.solver.internal.adaptive.objective;

import org.jspecify.annotations.NullMarked;
