/** Sends work on files to Spark's executors, and moves its results. */
@NullMarked
package io.lambo.runner.execution.parallel;

import org.jspecify.annotations.NullMarked;
