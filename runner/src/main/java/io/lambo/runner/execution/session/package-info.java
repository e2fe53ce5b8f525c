/** Provides Spark and Hadoop, for a command or in a user's own program. */
@NullMarked
package io.lambo.runner.execution.session;

import org.jspecify.annotations.NullMarked;
