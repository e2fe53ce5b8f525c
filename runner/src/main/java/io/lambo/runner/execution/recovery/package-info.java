/** Finds a run that kills its JVM, so that the other runs can finish. */
@NullMarked
package io.lambo.runner.execution.recovery;

import org.jspecify.annotations.NullMarked;
