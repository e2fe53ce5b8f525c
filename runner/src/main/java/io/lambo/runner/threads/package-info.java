/** Runs work on the JDK's executors. */
@NullMarked
package io.lambo.runner.threads;

import org.jspecify.annotations.NullMarked;
