/** The inside of the library. Nothing here or below is public API. */
@NullMarked
package io.lambo.solver.internal;

import org.jspecify.annotations.NullMarked;
