/** From a grid to outcomes: one solve, a batch of them as a Spark task, and the job of all. */
@NullMarked
package io.lambo.runner.execution;

import org.jspecify.annotations.NullMarked;
