/** Compares a request with a directory: which runs are missing, stale or to be replaced. */
@NullMarked
package io.lambo.runner.planning;

import org.jspecify.annotations.NullMarked;
