/** Runs a grid as Spark tasks. */
@NullMarked
package io.lambo.runner.execution;

import org.jspecify.annotations.NullMarked;
