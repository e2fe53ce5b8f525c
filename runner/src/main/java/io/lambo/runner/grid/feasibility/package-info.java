/** Judges a point that may violate bounds or constraints: its merit, and how stationary it is. */
@NullMarked
package io.lambo.runner.grid.feasibility;

import org.jspecify.annotations.NullMarked;
