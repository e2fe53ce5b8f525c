/** The descents on values alone: by regression models, and by differences. */
@NullMarked
package io.lambo.solver.internal.adaptive.values;

import org.jspecify.annotations.NullMarked;
