/** What passes between the driver and a task: a batch of runs, and its result. */
@NullMarked
package io.lambo.runner.execution.batch;

import org.jspecify.annotations.NullMarked;
