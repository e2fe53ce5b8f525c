/** Runs work on the JDK's executors. */
@NullMarked
package io.lambo.runner.system.threads;

import org.jspecify.annotations.NullMarked;
