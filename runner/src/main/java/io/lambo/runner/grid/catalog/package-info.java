/** Finds a problem or solver by its name, and tells by a digest whether its code has changed. */
@NullMarked
package io.lambo.runner.grid.catalog;

import org.jspecify.annotations.NullMarked;
